/** What ECMAScript lets engines approximate, and `random`. */
const INEXACT_MATH = /^(a?(sin|cos|tan)h?|atan2|exp|expm1|log|log1p|log2|log10|pow|hypot|cbrt|random)$/;

/** The functions of wgpu-matrix that call those. */
const INEXACT_MATRIX =
  /^(angle|random|slerp|sqlerp|perspective.*|rotat(e|ion)[XYZ]?|axisRotat(e|ion)|fromEuler|(from|to)AxisAngle|rotationTo)$/;

const ADVICE = 'differs between JavaScript engines. Use the exact version in @tickwork/math.';

/** @type {import('./rule.js').Rule} */
export const exactMath = {
  create(context) {
    /** @type {Set<string | undefined>} */
    const fromMatrix = new Set();
    /** @type {(node: import('./rule.js').Node) => void} */
    const checkPower = (node) => {
      if (node.operator?.startsWith('**')) context.report({ node, message: `${node.operator} ${ADVICE}` });
    };
    return {
      ImportDeclaration(node) {
        for (const { imported, local } of node.specifiers ?? []) {
          const isReexported =
            /^(@tickwork\/math|tickwork)$/.test(String(node.source?.value)) &&
            /^(vec|mat)\d$/.test(imported?.name ?? '');
          if (isReexported || node.source?.value === 'wgpu-matrix') fromMatrix.add(local?.name);
        }
      },
      MemberExpression(node) {
        const owner = node.object?.name;
        const member = node.property?.name ?? String(node.property?.value);
        const inexact =
          owner === 'Math' ? INEXACT_MATH.test(member) : fromMatrix.has(owner) && INEXACT_MATRIX.test(member);
        if (inexact) context.report({ node, message: `${owner}.${member} ${ADVICE}` });
      },
      VariableDeclarator(node) {
        if (node.init?.name === 'Math')
          context.report({ node, message: 'Call Math directly, so that it can be checked.' });
      },
      BinaryExpression: checkPower,
      AssignmentExpression: checkPower,
    };
  },
};
