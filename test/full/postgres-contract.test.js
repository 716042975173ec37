import { storeContract } from '../store/contract/index.js';
import { usePostgres } from '../support/postgres.js';

storeContract(usePostgres().place);
