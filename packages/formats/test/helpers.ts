import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { readAttribute, triangleIndices } from '@tickwork/mesh';
import { dataPath, lacksData } from '@tickwork/testing';
import { Box3, Matrix4, Quaternion, Triangle, Vector3 } from 'three';
import { expect, onTestFinished } from 'vitest';
import { FileError } from '../src/index.ts';

export const noData = lacksData();

/** Paths inside the data folder. */
export function dataFiles(pattern: RegExp): string[] {
  if (noData) return ['(no data)'];
  const files = readdirSync(dataPath(''), { recursive: true }).map((file) => file.replaceAll('\\', '/'));
  return files.filter((file) => pattern.test(file)).sort();
}

export const utf8 = (text: string) => new TextEncoder().encode(text);
export const textOf = (bytes: Uint8Array) => new TextDecoder().decode(bytes);
export const partsOf = (model) => model.nodes.flatMap((node) => node.parts);

/** A folder that lasts for one test. */
export function scratch(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), 'tickwork-formats-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), contents);
  }
  return folder;
}

/** The message of the one-line FileError that a load must end in. */
export async function faultOf(pending: Promise<unknown>): Promise<string> {
  const error = await pending.then(
    () => 'it loaded',
    (reason) => reason,
  );
  expect(error).toBeInstanceOf(FileError);
  expect(error.message).not.toMatch(/[\r\n]/);
  return error.message;
}

export function worldMatrices(model): Matrix4[] {
  const matrices: Matrix4[] = [];
  for (const { parent, position, rotation, scale } of model.nodes) {
    const local = new Matrix4().compose(new Vector3(...position), new Quaternion(...rotation), new Vector3(...scale));
    matrices.push(parent < 0 ? local : local.premultiply(matrices[parent]));
  }
  return matrices;
}

/** Figures that do not depend on the order or sharing of vertices. The volume's sign tells the winding. */
export function measureTriangles(surfaces: { positions; indices; matrix?: Matrix4 }[]) {
  const box = new Box3();
  const triangle = new Triangle();
  const { a, b, c } = triangle;
  let [triangles, area, volume] = [0, 0, 0];
  for (const { positions, indices, matrix = new Matrix4() } of surfaces) {
    const handedness = Math.sign(matrix.determinant());
    for (let first = 0; first < indices.length; first += 3, triangles++) {
      [a, b, c].forEach((corner, index) => {
        box.expandByPoint(corner.fromArray(positions, indices[first + index] * 3).applyMatrix4(matrix));
      });
      area += triangle.getArea();
      volume += (handedness * a.dot(b.cross(c))) / 6;
    }
  }
  return { triangles, area, volume, box };
}

/** Skins and morphs are not applied. */
export function measure(model) {
  const matrices = worldMatrices(model);
  return measureTriangles(
    model.nodes.flatMap(({ parts }, index) =>
      parts.map(({ mesh }) => ({
        positions: readAttribute(mesh, 'position'),
        indices: triangleIndices(mesh),
        matrix: matrices[index],
      })),
    ),
  );
}

export function expectSameShape(actual, expected, tolerance = 1e-5) {
  expect(actual.triangles).toBe(expected.triangles);
  if (expected.triangles === 0) return;
  const size = expected.box.getSize(new Vector3()).length();
  expect(actual.box.min.distanceTo(expected.box.min)).toBeLessThan(size * tolerance);
  expect(actual.box.max.distanceTo(expected.box.max)).toBeLessThan(size * tolerance);
  expect(Math.abs(actual.area - expected.area)).toBeLessThanOrEqual(expected.area * tolerance * 10);
  expect(Math.abs(actual.volume - expected.volume)).toBeLessThanOrEqual(size * size * size * tolerance);
}

/** The largest difference between two lists of numbers; infinite if their lengths differ. */
export function distance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let most = a.length === b.length ? 0 : Infinity;
  for (let index = 0; index < a.length; index++) most = Math.max(most, Math.abs(a[index] - b[index]));
  return most;
}

export function meanDistance(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let sum = a.length === b.length ? 0 : Infinity;
  for (let index = 0; index < a.length; index++) sum += Math.abs(a[index] - b[index]);
  return sum / a.length;
}
