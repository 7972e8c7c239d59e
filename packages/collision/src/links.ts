import { defineLink, type Link } from '@tickwork/core';

export const colliderLink: Link<() => void> = defineLink('Collider');
export const characterLink: Link<() => void> = defineLink('CharacterController');
