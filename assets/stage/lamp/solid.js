// @ts-check
// Cuts a cone off, so that its faces are flat polygons above and below the floor.
import { add, dot, mean, mix, sub, unit } from "../vectors.js";
import { heightOf, placed, rayEnd } from "./pose.js";

/** A face wider than the angle with this cosine gets a further corner, or it would miss z. */
const WIDEST = -0.25;
/** A flat cone runs out of the picture. */
const FAR = 400;
/** How far the blunt end stands from the tip, as a share of a ray. */
const BULGE = 0.95;
/** Most cones are blunt, so the shading overstates how their faces differ. */
const RELIEF = 0.55;

/** @type {(u: Point, v: Point) => Point} */
const cross = ([a, b, c], [d, e, f]) => [b * f - c * e, c * d - a * f, a * e - b * d];

/**
 * The part of a polygon that is on one side of the floor.
 * @type {(points: Point[], side: number) => Point[]}
 */
function sideOfFloor(points, side) {
  return points.flatMap((p, k) => {
    const q = points[(k + 1) % points.length];
    const [a, b] = [side * heightOf(p), side * heightOf(q)];
    return [...(a >= 0 ? [p] : []), ...(a * b < 0 ? [mix(p, q, a / (a - b))] : [])];
  });
}

/**
 * A flat polygon as one facet, or as two where it passes through the floor.
 * @type {(mark: Mark, at: Point[], inside: Point, whole: boolean) => Mark[]}
 */
function facet(mark, at, inside, whole) {
  const across = unit(cross(sub(at[1], at[0]), sub(at[at.length - 1], at[0])));
  const lean = dot(across, sub(inside, at[0]));
  const normal = Math.abs(lean) < 1e-9 ? undefined : add([0, 0, 0], across, -Math.sign(lean));
  const face = { ...mark, shape: "facet", at, normal };
  if (whole || at.every((p) => heightOf(p) >= 0)) return [face];
  const below = { ...face, at: sideOfFloor(at, -1), under: true };
  return at.some((p) => heightOf(p) > 0) ? [below, { ...face, at: sideOfFloor(at, 1) }] : [below];
}

/**
 * The facets of a mark that holds two ends of rays for each face. A solid cone gets a blunt end.
 * @type {(mark: Mark, pose: Pose) => Mark[]}
 */
export function facets(mark, { ratio, flipped }) {
  const tip = placed(mark.at[0], 0, 0);
  const rims = mark.at.flatMap((u, k) => {
    if (k % 2) return [];
    const [v, middle] = [mark.at[k + 1], add(unit(u), unit(mark.at[k + 1]))];
    return [dot(unit(u), unit(v)) < WIDEST ? [u, rayEnd(middle, ratio), v] : [u, v]];
  });
  if (tip.length === 2) {
    const look = `${mark.look} flat`;
    const far = (/** @type {Point} */ end) => add(tip, end, FAR);
    return rims.map((rim) => ({ ...mark, shape: "polygon", look, at: [tip, ...rim.map(far)] }));
  }
  const inside = mean(mark.at.map(unit));
  const faces = rims.flatMap((rim) => facet(mark, [tip, ...rim], inside, flipped));
  if (mark.look !== "cone" || !faces[0].normal) return faces;
  // The axis is the direction that is best inside all the faces.
  const outwards = unit(mean(faces.map((face) => face.normal ?? tip)));
  const axis = rayEnd(add(tip, outwards, -1), ratio);
  for (const face of faces) face.relief = unit(add(face.normal ?? tip, outwards, -RELIEF));
  const [hub, cut] = [add(tip, axis, BULGE), { ...mark, look: "cone cut" }];
  const ends = rims.flatMap((rim) => rim.slice(1).map((end, k) => [hub, rim[k], end]));
  return [...faces, ...ends.flatMap((at) => facet(cut, at, mix(tip, hub, 0.5), flipped))];
}
