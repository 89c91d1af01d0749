/** How a stream's values are laid out: back to back, one a line, or as the items of one array. */
export type StreamFormat = "concatenated" | "lines" | "array";
