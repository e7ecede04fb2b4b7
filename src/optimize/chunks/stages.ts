/** The stages of the `optimizeChunks` hook that plugins place their taps by. */
export const OptimizationStages = { STAGE_BASIC: -10, STAGE_DEFAULT: 0, STAGE_ADVANCED: 10 } as const;
