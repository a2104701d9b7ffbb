import { useCallback } from 'react';
import type { ReactElement } from 'react';

export function Png({ bytes, alt }: { readonly bytes: Uint8Array; readonly alt: string }): ReactElement {
  const show = useCallback(
    (image: HTMLImageElement) => {
      const url = URL.createObjectURL(new Blob([bytes.slice()], { type: 'image/png' }));
      image.src = url;
      return () => URL.revokeObjectURL(url);
    },
    [bytes],
  );
  return <img ref={show} alt={alt} draggable={false} />;
}
