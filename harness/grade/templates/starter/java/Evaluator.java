import java.math.BigInteger;
import java.util.Map;

/** An evaluator for FUN. */
public final class Fun {
    public static void main(String[] args) {
        Protocol.serve(args, tree -> show(evaluate(tree, Map.of())));
    }

    static Object evaluate(Tree tree, Map<String, Object> scope) {
        switch (tree.tag()) {
            case "int":
                return new BigInteger(tree.get(1).word());
            case "+":
            case "*":
                Object left = evaluate(tree.get(1), scope);
                Object right = evaluate(tree.get(2), scope);
                return arithmetic(tree.tag(), integer(left), integer(right));
            default:
                throw new UnsupportedOperationException(tree.tag());
        }
    }

    static BigInteger arithmetic(String operator, BigInteger left, BigInteger right) {
        return operator.equals("+") ? left.add(right) : left.multiply(right);
    }

    static BigInteger integer(Object value) {
        if (!(value instanceof BigInteger)) throw new Protocol.Stuck("bad-operand");
        return (BigInteger) value;
    }

    static String show(Object value) {
        return value.toString();
    }
}
