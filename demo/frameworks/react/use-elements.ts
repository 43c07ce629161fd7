import { useEffect, useState } from 'react';

/** Registers the elements once the app has hydrated, and tells when that is done. */
export function useElements() {
  const [stage, setStage] = useState<'hydrating' | 'hydrated' | 'registered'>('hydrating');
  useEffect(() => {
    // Hydration adds no listeners to a custom element. This second render does.
    if (stage === 'hydrating') setStage('hydrated');
    // Only now, because the elements change the markup that React expects to find.
    if (stage === 'hydrated') void import('plaintags').then(() => setStage('registered'));
  }, [stage]);
  return stage === 'registered';
}
