/** Entities. Room that is not used costs nothing, and this leaves half of a world's memory for clips and poses. */
export const CAPACITY = 750_000;
