import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;

/** An evaluator for FUN's arithmetic and {@code let}. */
public final class Fun {
    public static void main(String[] args) {
        Protocol.serve(args, tree -> show(evaluate(tree, Map.of())));
    }

    static Object evaluate(Tree tree, Map<String, Object> scope) {
        switch (tree.tag()) {
            case "int":
                return new BigInteger(tree.get(1).word());
            case "var":
                return scope.get(tree.get(1).word());
            case "let":
                Map<String, Object> inner = new HashMap<>(scope);
                for (Tree binding : tree.get(1).items()) {
                    inner.put(binding.get(0).word(), evaluate(binding.get(1), scope));
                }
                return evaluate(tree.get(2), inner);
            case "neg":
                return integer(evaluate(tree.get(1), scope)).negate();
            default:
                Object left = evaluate(tree.get(1), scope);
                Object right = evaluate(tree.get(2), scope);
                return arithmetic(tree.tag(), integer(left), integer(right));
        }
    }

    static BigInteger arithmetic(String operator, BigInteger left, BigInteger right) {
        switch (operator) {
            case "+": return left.add(right);
            case "-": return left.subtract(right);
            case "*": return left.multiply(right);
            case "/": return left.divide(right);
            case "%": return left.remainder(right);
            default: throw new UnsupportedOperationException(operator);
        }
    }

    static BigInteger integer(Object value) {
        if (!(value instanceof BigInteger)) throw new Protocol.Stuck("bad-operand");
        return (BigInteger) value;
    }

    static String show(Object value) {
        return value.toString();
    }
}
