export type RangeMhz = [low: number, high: number];

export const covering = (...ranges: RangeMhz[]): RangeMhz => [Math.min(...ranges.flat()), Math.max(...ranges.flat())];

/** Whether two ranges share a frequency, be it only an edge. */
export const overlap = ([low, high]: RangeMhz, [from, to]: RangeMhz): boolean => low <= to && high >= from;
