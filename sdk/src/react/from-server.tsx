import { cloneElement } from 'react';
import { describe, type TComponent } from './children.ts';
import { T as ClientT } from './provider.tsx';
import { Slot, SlottedT } from './slots.tsx';

/**
 * The client's `<T>` as a server component gets it. Children reach a client component already rendered, when they no
 * longer spell the message in the code, so they are read here.
 */
export const T: TComponent = (props) => {
  if (props.id !== undefined) return <ClientT {...props} />;
  const message = describe(props, (element, isFilled) =>
    isFilled ? (
      cloneElement(element, undefined, <Slot />)
    ) : (
      <>
        {element}
        <Slot />
      </>
    ),
  );
  return <SlottedT {...message} />;
};
