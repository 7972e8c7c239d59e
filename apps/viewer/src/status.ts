// What `tickwork view` tells the page. Angles are in radians, and lights' colours are linear.
import type { Vec3Like } from 'tickwork';

export interface CameraConfig {
  name?: string;
  position: Vec3Like;
  target?: Vec3Like;
  fov?: number;
}

export interface LightConfig {
  kind?: 'directional' | 'point' | 'spot';
  position: Vec3Like;
  target?: Vec3Like;
  color?: Vec3Like;
  intensity?: number;
  range?: number;
  angle?: number;
}

export interface OriginConfig {
  show?: 'grid' | 'axes' | 'none';
  spacing?: number;
  size?: number;
}

export interface Config {
  window?: { title?: string; width?: number; height?: number; background?: string };
  cameras?: CameraConfig[];
  lights?: LightConfig[];
  skyLight?: number;
  origin?: OriginConfig;
}

export interface Fault {
  message: string;
  /** The line of a script in three pieces, the second of which is at fault. */
  excerpt?: string[];
}

export interface Status {
  file: string;
  /** Changes with the last good model. Absent until there has been one. */
  revision?: string;
  /** Of that model, beside those that the page finds when it loads it. */
  warnings: string[];
  config: Config;
  modelFault?: Fault;
  configFault?: Fault;
}
