// Paths for a simulated world. A point is [x, y], in metres.

/** A rectangle, from its corner with the least x and y. */
export function box(x: number, y: number, width: number, height: number) {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
    [x, y],
  ];
}

/** A closed loop with a waist, 2.6 times `size` long. It sets out from the origin along +x. */
export function bean(size: number) {
  return Array.from({ length: 61 }, (_, index) => {
    const angle = (index / 60) * 2 * Math.PI;
    const radius = size * (1 + 0.3 * Math.cos(2 * angle));
    return [radius * Math.sin(angle), 1.3 * size - radius * Math.cos(angle)];
  });
}
