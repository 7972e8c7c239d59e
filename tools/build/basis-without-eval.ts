// The one script that the build edits. Basis Universal's transcoder makes its bindings with `new Function`, which a page's
// Content Security Policy refuses. Emscripten leaves that out only when the library is compiled with
// DYNAMIC_EXECUTION=0, and the builds that loaders.gl, three.js and Babylon.js publish are not. These edits put closures in
// its place.

/** Emscripten's binding of a C++ function, as a closure. */
const CALL_CPP = `function (...values) {
  const destructors = [];
  const isMethod = isClassMethodFunc ? 1 : 0;
  const types = argTypes.slice(2 - isMethod);
  const stack = needsDestructorStack ? destructors : null;
  const wired = types.map((type, i) => type.toWireType(stack, i < isMethod ? this : values[i - isMethod]));
  const result = cppInvokerFunc(cppTargetFunc, ...wired);
  if (stack) runDestructors(stack);
  else types.forEach((type, i) => type.destructorFunction?.(wired[i]));
  return returns ? retType.fromWireType(result) : undefined;
}`;

/** Its binding of a JavaScript function. The kinds are function, method, constructor and cast. */
const CALL_JAVASCRIPT = `function (handle, methodName, destructorsRef, pointer) {
  const values = argFromPtr.map((read, i) => read(pointer + i * GenericWireTypeSize));
  const result = [
    () => Emval.toValue(handle)(...values),
    () => Emval.toValue(handle)[getStringOrSymbol(methodName)](...values),
    () => new (Emval.toValue(handle))(...values),
    () => values[0],
  ][kind]();
  return retType.isVoid ? undefined : emval_returnValue(toReturnWire, destructorsRef, result);
}`;

const EDITS: [RegExp, string][] = [
  [/function createJsInvoker\(.*?new Function\(args1,invokerFnBody\)\}/, ''],
  [/let invokerFactory=.*?invokerFactory\(\.\.\.closureArgs\)/, `var invokerFn=${CALL_CPP}`],
  [/new Function\(Object\.keys\(captures\),functionBody\)\(\.\.\.Object\.values\(captures\)\)/, CALL_JAVASCRIPT],
];

/** Each edit must match, so that a new version of the script cannot slip by half changed. */
export function removeEval(code: string, file: string): string {
  if (!file.endsWith('basis_transcoder.js')) return code;
  return EDITS.reduce((edited, [pattern, replacement]) => {
    if (!pattern.test(edited)) throw new Error(`${file} no longer holds ${pattern}.`);
    return edited.replace(pattern, () => replacement);
  }, code);
}
