// Vectors are arrays. A missing coordinate counts as zero.

export const dot = (u, v) => u.reduce((sum, value, i) => sum + value * (v[i] ?? 0), 0);
export const add = (u, v, times = 1) => u.map((value, i) => value + times * (v[i] ?? 0));
export const sub = (u, v) => add(u, v, -1);
export const mix = (u, v, share) => add(u, sub(v, u), share);
export const norm = (u) => Math.hypot(...u);
export const unit = (u) => u.map((value) => value / (norm(u) || 1));
export const mean = (points) => points.reduce((m, p, k) => mix(m, p, 1 / (k + 1)));
export const clamp = (value, low, high) => Math.min(high, Math.max(low, value));

/** The least and greatest value of each coordinate. */
export const bounds = (points) =>
  [Math.min, Math.max].map((pick) => points[0].map((_, i) => pick(...points.map((p) => p[i]))));

/** The part of a polygon or segment within `margin` of a width × height screen. */
export function clip(points, [width, height], margin = 0) {
  const sides = [(p) => p[0], (p) => p[1], (p) => width - p[0], (p) => height - p[1]];
  for (const side of sides) {
    const segment = points.length === 2;
    points = points.flatMap((p, k) => {
      const q = points[(k + 1) % points.length];
      const [a, b] = [side(p) + margin, side(q) + margin];
      const crossing = () => mix(p, q, a / (a - b));
      if (segment) return a >= 0 ? [p] : b >= 0 ? [crossing()] : [];
      return [...(a >= 0 ? [p] : []), ...(a >= 0 !== b >= 0 ? [crossing()] : [])];
    });
  }
  return points;
}
