/** For all the files of one log together, but for the ratio. */
export const LOG_LIMITS = {
  unpackedBytes: 8e9,
  reports: 20_000_000,
  senders: 500_000,
  receivers: 10_000,
  /** Real logs pack to between a third and a twentieth; gzip can reach a thousandth. */
  packingRatio: 500,
} as const;
