"""Reads and writes a catalog's tables with LMDB itself, behind the program's back."""
import ctypes
from contextlib import contextmanager

LMDB = ctypes.CDLL("liblmdb.so.0")
CREATE, NEXT = 0x40000, 8


class Value(ctypes.Structure):
    _fields_ = [("size", ctypes.c_size_t), ("data", ctypes.c_void_p)]


def value_of(data):
    return ctypes.byref(Value(len(data), ctypes.cast(data, ctypes.c_void_p)))


def succeed(code):
    assert code == 0, f"LMDB error {code}"


@contextmanager
def table(folder, name):
    """Yields the table as a dict, and commits whatever was changed in it."""
    env, txn, cursor, handle = ctypes.c_void_p(), ctypes.c_void_p(), ctypes.c_void_p(), ctypes.c_uint()
    succeed(LMDB.mdb_env_create(ctypes.byref(env)))
    succeed(LMDB.mdb_env_set_maxdbs(env, 16))
    succeed(LMDB.mdb_env_set_mapsize(env, ctypes.c_size_t(1 << 28)))
    succeed(LMDB.mdb_env_open(env, bytes(folder), 0, 0o666))
    succeed(LMDB.mdb_txn_begin(env, None, 0, ctypes.byref(txn)))
    succeed(LMDB.mdb_dbi_open(txn, name.encode(), CREATE, ctypes.byref(handle)))
    succeed(LMDB.mdb_cursor_open(txn, handle, ctypes.byref(cursor)))
    old, key, value = {}, Value(), Value()
    while LMDB.mdb_cursor_get(cursor, ctypes.byref(key), ctypes.byref(value), NEXT) == 0:
        old[ctypes.string_at(key.data, key.size)] = ctypes.string_at(value.data, value.size)
    new = dict(old)
    yield new
    for gone in old.keys() - new.keys():
        succeed(LMDB.mdb_del(txn, handle, value_of(gone), None))
    for changed, data in new.items() - old.items():
        succeed(LMDB.mdb_put(txn, handle, value_of(changed), value_of(data), 0))
    succeed(LMDB.mdb_txn_commit(txn))
    LMDB.mdb_env_close(env)
