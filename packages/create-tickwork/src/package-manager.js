const MANAGERS = ['npm', 'pnpm', 'yarn', 'bun'];

/**
 * Each names itself to the programs that it starts, as in `pnpm/12.0.0 npm/? node/v20.19.0`.
 * @type {(userAgent: string | undefined) => string}
 */
export function findPackageManager(userAgent) {
  return MANAGERS.find((name) => userAgent?.startsWith(`${name}/`)) ?? 'npm';
}
