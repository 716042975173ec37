export { createApi } from './app.ts';
export { deliveryShortcut } from './delivery.ts';
