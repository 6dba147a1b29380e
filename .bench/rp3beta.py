"""The SciPy peer for recommending: RP3β. It lists the best K items of each user. usage: rp3beta.py FILE K

The score is the chance that three random steps from the user end at the item, over the item's degree to the
power β. FILE is a gzipped CSV of users and items, with a header.
"""

import os
import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import scipy.sparse as sparse

BETA, USERS_AT_ONCE = 0.3, 256


def steps(links: sparse.csr_matrix) -> sparse.csr_matrix:
    return (sparse.diags(1 / links.sum(1).A1) @ links).tocsr()


def main(path: str, k: int) -> None:
    table = np.loadtxt(path, dtype=str, delimiter=",", skiprows=1)
    (users, user_of), (items, item_of) = (np.unique(column, return_inverse=True) for column in table.T)
    links = sparse.csr_matrix((np.ones(len(table), np.float32), (user_of, item_of)))
    to_items, to_users = steps(links), steps(links.T.tocsr())
    last_step = (to_items @ sparse.diags(links.sum(0).A1 ** -BETA)).tocsr()

    def best(start: int) -> np.ndarray:
        block = slice(start, start + USERS_AT_ONCE)
        scores = (to_items[block] @ to_users @ last_step).toarray()
        scores[links[block].nonzero()] = -1
        return np.argpartition(-scores, k)[:, :k].copy()

    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        lists = np.concatenate(list(pool.map(best, range(0, len(users), USERS_AT_ONCE))))
    print("source,target")
    sys.stdout.writelines(f"{user},{item}\n" for user, own in zip(users, items[lists]) for item in own)


if __name__ == "__main__":
    main(sys.argv[1], int(sys.argv[2]))
