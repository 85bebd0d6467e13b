/** The id of the one row of `ConfigFile`. */
export const THE_FILE = 1;

/** Stands for the digest after a restore that could not learn which file was in use. The next one seen counts as applied. */
export const ANY_FILE = '*';
