const DATABASE = 'plaintags';
const STORE = 'values';

/** Opens the database for one transaction, so that no open connection ever blocks an upgrade. */
const transact = (mode: IDBTransactionMode, act: (store: IDBObjectStore) => IDBRequest) =>
  new Promise<unknown>((resolve, reject) => {
    const opening = indexedDB.open(DATABASE, 1);
    opening.onupgradeneeded = () => opening.result.createObjectStore(STORE);
    opening.onerror = () => reject(opening.error);
    opening.onsuccess = () => {
      try {
        const transaction = opening.result.transaction(STORE, mode);
        const request = act(transaction.objectStore(STORE));
        transaction.oncomplete = () => resolve(request.result);
        transaction.onabort = () => reject(transaction.error);
      } catch (error) {
        reject(error);
      }
      opening.result.close();
    };
  });

export const get = (key: string): Promise<unknown> =>
  transact('readonly', (store) => store.get(key));

export const set = (key: string, record: unknown): Promise<unknown> =>
  transact('readwrite', (store) => store.put(record, key));
