/** A white shape in a square, which a theme tints. */
export interface Icon {
  readonly size: number;
  readonly path: string;
}

const ring = (x: number, y: number, radius: number): string =>
  `M${x - radius} ${y}a${radius} ${radius} 0 1 0 ${2 * radius} 0a${radius} ${radius} 0 1 0 ${-2 * radius} 0Z`;
const exclamation = "M7.2 5.6h1.6v4.6H7.2ZM7.2 11.2h1.6v1.6H7.2Z";

const paths = {
  check: "M2.8 8.6 4.3 7.1 6.6 9.4 11.8 3.5 13.4 4.9 6.7 12.5Z",
  up: "M3.5 11.5h9L8 4Z",
  down: "M3.5 4.5h9L8 12Z",
  left: "M11.5 3.5v9L4 8Z",
  right: "M4.5 3.5v9L12 8Z",
  menu: "M3.5 5.5h9L8 11Z",
  close: "M4 5 5 4 8 7 11 4 12 5 9 8 12 11 11 12 8 9 5 12 4 11 7 8Z",
  search: `${ring(6.5, 6.5, 4.5)}${ring(6.5, 6.5, 3)}M10.2 9.2 14 13 13 14 9.2 10.2Z`,
  target: `${ring(8, 8, 6)}${ring(8, 8, 4.6)}${ring(8, 8, 2)}`,
  dropper: "M2.5 13.5 3 11 8.5 5.5 7.5 4.5 8.5 3.5 9.5 4.5 12 2 14 4 11.5 6.5 12.5 7.5 11.5 8.5 10.5 7.5 5 13Z",
  info: `${ring(8, 8, 6.5)}M7.2 4h1.6v5H7.2ZM7.2 10.3h1.6v1.6H7.2Z`,
  warning: `M8 1.5 15 14H1Z${exclamation}`,
  error: "M5.3 1.5h5.4l3.8 3.8v5.4l-3.8 3.8H5.3l-3.8-3.8V5.3ZM7.2 4h1.6v5H7.2ZM7.2 10.3h1.6v1.6H7.2Z",
};

export const icons: ReadonlyMap<string, Icon> = new Map(
  Object.entries(paths).map(([name, path]) => [name, { size: 16, path }]),
);
