// An orthographic camera: all axes share one scale, so a right angle seen face-on looks like one.
import { add, bounds, clamp, dot, mix, sub } from "./vectors.js";

export const TOP = [0, Math.PI / 2];
export const FRONT = [0, 0];
const MARGIN = 30;

export class Camera {
  size = [0, 0];
  zoom = 1;
  pan = [0, 0];
  turned = false;

  aim([yaw, pitch]) {
    const [c, s, cp, sp] = [Math.cos(yaw), Math.sin(yaw), Math.cos(pitch), Math.sin(pitch)];
    const tidy = (v) => v.map((value) => (Math.abs(value) < 1e-12 ? 0 : value));
    this.angles = [yaw, pitch];
    this.right = tidy([c, s, 0]);
    this.up = tidy([-s * sp, c * sp, cp]);
    this.towards = tidy([s * cp, -c * cp, sp]);
  }

  /** Centre on these points and make them fill the screen, apart from the user's zoom and pan. */
  frame(points) {
    const middle = mix(...bounds(points), 0.5);
    const [low, high] = bounds(points.map((p) => this.flat(sub(p, middle))));
    this.centre = this.shifted(middle, mix(low, high, 0.5));
    const extent = sub(high, low);
    const least = 0.2 * Math.max(...extent) || 1;
    this.extent = extent.map((value) => Math.max(value, least));
  }

  get scale() {
    const room = this.size.map((pixels, i) => Math.max(pixels - 2 * MARGIN, 20) / this.extent[i]);
    return this.zoom * Math.min(...room);
  }

  /** The spacing of the grid: a power of ten that is wide enough to aim at, and 1 for as long as it can be. */
  get grid() {
    const pixels = this.scale > 100 ? 28 : 10;
    return Number(`1e${Math.ceil(Math.log10(pixels / this.scale))}`);
  }

  /** A direction as it lies on the screen, where y points down. */
  flat(v) {
    return [dot(v, this.right), -dot(v, this.up)];
  }

  shifted(point, [x, y]) {
    return add(add(point, this.right, x), this.up, -y);
  }

  project(point) {
    const offset = this.flat(sub(this.centre, point));
    return add(add(this.pan, this.size, 0.5), offset, -this.scale);
  }

  /** The point under a pixel that is as near to the viewer as `through`. */
  unproject(pixel, through = this.centre) {
    return this.shifted(through, add([0, 0], sub(pixel, this.project(through)), 1 / this.scale));
  }

  turn([dx, dy]) {
    this.turned = true;
    this.aim([this.angles[0] - dx / 130, clamp(this.angles[1] + dy / 130, -1.55, 1.55)]);
  }

  zoomBy(factor, pixel = add([0, 0], this.size, 0.5)) {
    const zoom = clamp(this.zoom * factor, 0.02, 500);
    const anchor = add(pixel, this.size, -0.5);
    this.pan = mix(anchor, this.pan, zoom / this.zoom);
    this.zoom = zoom;
  }
}
