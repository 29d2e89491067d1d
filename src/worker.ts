// The entry point of worker threads.
import { serve } from "./engine/workers/serve.js";
import * as api from "./index.js";

await serve({ transforms: await api.listTransforms(), api });
