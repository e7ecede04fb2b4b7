export interface Rectangle {
  left: number;
  top: number;
  width: number;
  height: number;
}

/**
 * Divides `space` among `weights`, which are in falling order. Cells are laid in strips along the shorter side,
 * and a strip takes the next cell for as long as that brings its worst cell closer to a square.
 */
export function layOut(weights: number[], space: Rectangle): Rectangle[] {
  const scale = (space.width * space.height) / weights.reduce((sum, weight) => sum + weight, 0);
  const areas = weights.map((weight) => weight * scale);
  const free = { ...space };
  const cells: Rectangle[] = [];
  while (cells.length < areas.length) {
    const side = Math.min(free.width, free.height);
    const first = cells.length;
    const worstRatio = (total: number, last: number) => {
      const squareArea = (total / side) ** 2;
      return Math.max(areas[first] / squareArea, squareArea / areas[last]);
    };
    let last = first;
    let total = areas[first];
    while (
      last + 1 < areas.length &&
      worstRatio(total + areas[last + 1], last + 1) <= worstRatio(total, last)
    ) {
      total += areas[++last];
    }
    cells.push(...cutStrip(free, areas.slice(first, last + 1), total / side));
  }
  return cells;
}

/** Takes the strip out of `free`. */
function cutStrip(free: Rectangle, areas: number[], thickness: number): Rectangle[] {
  const isColumn = free.width >= free.height;
  let { left, top } = free;
  const cells = areas.map((area) => {
    const length = area / thickness;
    const cell = { left, top, width: isColumn ? thickness : length, height: isColumn ? length : thickness };
    if (isColumn) top += length;
    else left += length;
    return cell;
  });
  free[isColumn ? "left" : "top"] += thickness;
  free[isColumn ? "width" : "height"] -= thickness;
  return cells;
}
