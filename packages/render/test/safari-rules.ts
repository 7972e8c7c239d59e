// Holds any browser to what Safari 26 demands beyond the WebGPU specification, as read in WebKit's source.
// It shares no code with the renderer, whose mistakes it is there to find.

const KEYWORDS = ['fn', 'override', 'const', 'var', 'let', 'struct', 'alias'];

function tokenize(code: string) {
  const tokens: string[] = [];
  const pattern = /\/\*|\*\/|[\p{L}\p{N}_]+|\S/gu;
  let comments = 0;
  for (let match; (match = pattern.exec(code));) {
    const [token] = match;
    if (token === '/*') comments++;
    else if (comments > 0) comments -= Number(token === '*/');
    else if (code.startsWith('//', match.index)) pattern.lastIndex = `${code}\n`.indexOf('\n', match.index);
    else tokens.push(token);
  }
  return tokens;
}

interface Declaration {
  kind: string;
  /** From the attributes before it to its end. */
  tokens: string[];
}

/** The name that the keyword at `at` declares, which for a `var` may follow an address space. */
function declaredName(tokens: string[], at: number) {
  return tokens[tokens[at + 1] === '<' ? tokens.indexOf('>', at) + 1 : at + 1];
}

function parseModule(code: string) {
  const declarations = new Map<string, Declaration>();
  let tokens: string[] = [];
  let depth = 0;
  for (const token of tokenize(code)) {
    tokens.push(token);
    depth += Number(token === '{') - Number(token === '}');
    if (depth > 0 || (token !== '}' && token !== ';')) continue;
    const at = tokens.findIndex((each) => KEYWORDS.includes(each));
    if (at >= 0) declarations.set(declaredName(tokens, at), { kind: tokens[at], tokens });
    tokens = [];
  }
  return declarations;
}

/** The names in a declaration that are not its own parameters or locals, nor members. */
function freeNames({ kind, tokens }: Declaration) {
  const names: string[] = [];
  const scopes = [new Set<string>()];
  const body = kind === 'fn' ? tokens.indexOf('{') : -1;
  /** A local is in scope from the end of its statement. */
  let declared: string | undefined;
  tokens.forEach((token, at) => {
    if (token === '{') scopes.push(new Set());
    else if (token === '}') scopes.pop();
    else if (token === ';' && declared) {
      scopes.at(-1)!.add(declared);
      declared = undefined;
    } else if (KEYWORDS.includes(token) && at > body) declared = declaredName(tokens, at);
    else if (at < body && tokens[at + 1] === ':') scopes[0].add(token);
    else if (token === declared && !tokens.slice(tokens.lastIndexOf(';', at) + 1, at).includes('=')) return;
    else if (tokens[at - 1] !== '.' && !scopes.some((scope) => scope.has(token))) names.push(token);
  });
  return names;
}

/** The overrides that an entry point statically uses. With no name, it is the module's one entry point for the stage. */
export function usedOverrides(code: string, stage: string, entryPoint?: string) {
  const declarations = parseModule(code);
  const isEntry = ({ tokens }: Declaration) => tokens.some((token, at) => token === '@' && tokens[at + 1] === stage);
  const reached = new Set([entryPoint ?? [...declarations].find(([, declaration]) => isEntry(declaration))![0]]);
  for (const name of reached) {
    const declaration = declarations.get(name);
    if (declaration && declaration.kind !== 'struct') for (const used of freeNames(declaration)) reached.add(used);
  }
  return [...reached].filter((name) => declarations.get(name)?.kind === 'override').sort();
}

/** Calls `after` with the result of each call of a method, its receiver and its arguments. */
function watch(prototype, method: string, after: (result, self, ...args) => void) {
  const original = prototype[method];
  prototype[method] = function (...args) {
    const result = original.apply(this, args);
    after(result, this, ...args);
    return result;
  };
}

/** Watches every device of the page, and reports each breach of a rule. */
export function enforceSafariRules(report: (message: string) => void) {
  const codes = new WeakMap<GPUShaderModule, string>();
  const descriptors = new WeakMap<GPURenderPipeline, GPURenderPipelineDescriptor>();
  const bundles = new WeakMap<GPURenderBundleEncoder, { isDepthOnly: boolean; hasVertexBuffers?: boolean }>();
  const device = GPUDevice.prototype;

  watch(device, 'createShaderModule', (module, _, { code }) => codes.set(module, code));
  for (const method of ['Render', 'Compute'].flatMap((kind) => [`create${kind}Pipeline`, `create${kind}PipelineAsync`]))
    watch(device, method, (made, _, descriptor) => {
      if (made instanceof Promise) made.then((pipeline) => descriptors.set(pipeline, descriptor)).catch(() => {});
      else descriptors.set(made, descriptor);
      for (const stage of ['vertex', 'fragment', 'compute']) {
        const { module, entryPoint, constants = {} } = descriptor[stage] ?? {};
        if (Object.keys(constants).length === 0) continue;
        const used = usedOverrides(codes.get(module)!, stage, entryPoint);
        const unused = Object.keys(constants).filter((name) => !used.includes(name));
        if (unused.length > 0)
          report(`Safari fails: ${entryPoint ?? stage} is given ${unused.join(', ')}, which it does not use.`);
      }
    });

  watch(device, 'createRenderBundleEncoder', (encoder, _, { colorFormats }) =>
    bundles.set(encoder, { isDepthOnly: !colorFormats.some(Boolean) }),
  );
  watch(GPURenderBundleEncoder.prototype, 'setPipeline', (_, encoder, pipeline) => {
    const { vertex, fragment } = descriptors.get(pipeline)!;
    const bundle = bundles.get(encoder)!;
    bundle.hasVertexBuffers = [...(vertex.buffers ?? [])].some(Boolean);
    if (bundle.isDepthOnly && !fragment)
      report('Safari fails: a depth-only bundle has a pipeline with no fragment stage.');
  });
  for (const method of ['drawIndirect', 'drawIndexedIndirect'])
    watch(GPURenderBundleEncoder.prototype, method, (_, encoder) => {
      if (bundles.get(encoder)!.hasVertexBuffers)
        report(`Safari is slow: a bundle calls ${method} with vertex buffers.`);
    });
}
