export { checkOptionNames, perWorld, warnOnce } from '@tickwork/core';
