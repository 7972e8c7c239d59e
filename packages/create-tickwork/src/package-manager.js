const MANAGERS = ['npm', 'pnpm', 'yarn', 'bun'];

/**
 * Each names itself to the programs that it starts, as in `pnpm/12.0.0 npm/? node/v20.19.0`.
 * @type {(userAgent: string | undefined) => string}
 */
export function findPackageManager(userAgent) {
  return MANAGERS.find((name) => userAgent?.startsWith(`${name}/`)) ?? 'npm';
}

/**
 * npm warns of install scripts that a project has not ruled on, and pnpm refuses to go on. esbuild works without its own.
 * @type {(manager: string, runtime: string) => { fields?: object, files?: Record<string, string> }}
 */
export function ruleOnInstallScripts(manager, runtime) {
  if (manager === 'npm') return { fields: { allowScripts: { esbuild: false } } };
  if (manager !== 'pnpm') return {};
  // From git, the runtime has to build itself.
  const fromGit = runtime.startsWith('git') ? `  ${JSON.stringify(`tickwork@${runtime.split('#')[0]}`)}: true\n` : '';
  return { files: { 'pnpm-workspace.yaml': `allowBuilds:\n  esbuild: false\n${fromGit}` } };
}
