import { tempDir } from '../support/repo.js';
import { storeContract } from './contract/index.js';

storeContract(async () => ({ env: {}, data: tempDir() }));
