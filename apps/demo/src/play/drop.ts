import type { App } from 'tickwork';
import { element } from '../page/dom.ts';
import { notify } from '../page/notice.ts';
import { addedModelsPlugin } from './added-models.ts';

const MODEL_FILE = /\.(glb|gltf|obj|xml|zip)$/i;

/** Files that come with a model are its buffers and textures. With no model among them, each is tried as one. */
function addFiles(app: App, files: File[]): void {
  const models = files.filter(({ name }) => MODEL_FILE.test(name));
  const sideFiles = models.length > 0 ? files.filter((file) => !models.includes(file)) : [];
  for (const file of models.length > 0 ? models : files) {
    app
      .use(addedModelsPlugin)
      .add(file, sideFiles)
      .then((triangles) => notify(`Added ${file.name}: ${triangles.toLocaleString('en')} triangles.`), notify);
  }
}

export function acceptDroppedModels(app: App): void {
  addEventListener('dragover', (event) => event.preventDefault());
  addEventListener('drop', (event) => {
    event.preventDefault();
    addFiles(app, [...(event.dataTransfer?.files ?? [])]);
  });
}

/** For those who cannot drop a file. It has no filter, as phones grey out the types that they do not know. */
export function chooseModel(app: App): void {
  const input = element('input', { type: 'file', multiple: true });
  input.onchange = () => addFiles(app, [...input.files!]);
  input.click();
}
