import sys


def loop(n, cell):
    while n != 0:
        cell[0] = cell[0] + n
        n = n - 1
    return cell[0]


print(loop(int(sys.argv[1]), [0]))
