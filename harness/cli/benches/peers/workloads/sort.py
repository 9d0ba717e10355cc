# A list is None or a pair, and a function that only calls itself last is a loop.
import sys


def numbers(n, seed, items):
    while n != 0:
        n, seed, items = n - 1, seed * 75 % 65537, (seed, items)
    return items


def split(left, right, items):
    while items is not None:
        head, items = items
        left, right = (head, right), left
    return left, right


def merge(a, b):
    if a is None:
        return b
    if b is None:
        return a
    if a[0] <= b[0]:
        return a[0], merge(a[1], b)
    return b[0], merge(a, b[1])


def sort(items):
    if items is None or items[1] is None:
        return items
    left, right = split(None, None, items)
    return merge(sort(left), sort(right))


def digest(total, items):
    while items is not None:
        head, items = items
        total = (total * 31 + head) % 1000003
    return total


n = int(sys.argv[1])
sys.setrecursionlimit(n + 1000)
print(digest(0, sort(numbers(n, 1, None))))
