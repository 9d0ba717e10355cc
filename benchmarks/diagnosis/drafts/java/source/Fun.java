import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** An evaluator for FUN. */
public final class Fun {
    /** A location. Holds null until it is filled. */
    static final class Ref {
        Object value;

        Ref(Object value) {
            this.value = value;
        }
    }

    interface Func {
        Object call(Object argument);
    }

    record Tuple(List<Object> items) {}

    record Constant(String name) {}

    record Constructor(String name, List<Object> arguments) {}

    record Mu(Tree tree, Map<String, Object> scope) {}

    /** Thrown when a continuation is called. */
    static final class Jump extends RuntimeException {
        final Object target;
        final Object value;

        Jump(Object target, Object value) {
            super(null, null, false, false);
            this.target = target;
            this.value = value;
        }
    }

    public static void main(String[] args) {
        Protocol.serve(args, tree -> show(evaluate(tree, Map.of())));
    }

    // A scope maps each name to a Ref or a Mu.
    static Object evaluate(Tree tree, Map<String, Object> scope) {
        switch (tree.tag()) {
            case "int":
                return new BigInteger(tree.get(1).word());
            case "bool":
                return tree.get(1).word().equals("true");
            case "string":
                return tree.get(1).word();
            case "+", "-", "*", "/", "%", "<", "<=", ">", ">=": {
                Object left = evaluate(tree.get(1), scope);
                Object right = evaluate(tree.get(2), scope);
                return arithmetic(tree.tag(), integer(left), integer(right));
            }
            case "neg":
                return integer(evaluate(tree.get(1), scope)).negate();
            case "==":
                return evaluate(tree.get(1), scope).equals(evaluate(tree.get(2), scope));
            case "!=":
                return !evaluate(tree.get(1), scope).equals(evaluate(tree.get(2), scope));
            case "^": {
                Object left = evaluate(tree.get(1), scope);
                Object right = evaluate(tree.get(2), scope);
                if (left instanceof String a && right instanceof String b) return a + b;
                throw new Protocol.Stuck("bad-operand");
            }
            case "not":
                return !bool(evaluate(tree.get(1), scope));
            case "and":
                return bool(evaluate(tree.get(1), scope)) ? evaluate(tree.get(2), scope) : false;
            case "or":
                return bool(evaluate(tree.get(1), scope)) ? true : evaluate(tree.get(2), scope);
            case "if":
                return evaluate(tree.get(bool(evaluate(tree.get(1), scope)) ? 2 : 3), scope);
            case "seq":
                evaluate(tree.get(1), scope);
                return evaluate(tree.get(2), scope);
            case "var": {
                Object entry = lookup(tree.get(1).word(), scope);
                if (entry instanceof Mu mu) return evaluate(mu.tree(), mu.scope());
                return read((Ref) entry);
            }
            case "let": {
                Map<String, Object> bound = new HashMap<>();
                for (Tree binding : tree.get(1).items()) {
                    bind(bound, binding.get(0).word(), evaluate(binding.get(1), scope));
                }
                return evaluate(tree.get(2), extend(scope, bound));
            }
            case "letrec": {
                List<Tree> bindings = tree.get(1).items();
                Map<String, Object> bound = new HashMap<>();
                for (Tree binding : bindings) bind(bound, binding.get(0).word(), null);
                Map<String, Object> inner = extend(scope, bound);
                List<Object> values = new ArrayList<>();
                for (Tree binding : bindings) values.add(evaluate(binding.get(1), inner));
                for (int i = 0; i < bindings.size(); i++) {
                    ((Ref) bound.get(bindings.get(i).get(0).word())).value = values.get(i);
                }
                return evaluate(tree.get(2), inner);
            }
            case "fun":
                return (Func) argument -> {
                    for (Tree clause : tree.parts()) {
                        Map<String, Object> bound = new HashMap<>();
                        if (match(clause.get(0), argument, bound)) {
                            return evaluate(clause.get(1), extend(scope, bound));
                        }
                    }
                    throw new Protocol.Stuck("no-match");
                };
            case "apply": {
                Object function = evaluate(tree.get(1), scope);
                Object argument = evaluate(tree.get(2), scope);
                return apply(function, argument);
            }
            case "mu":
                return evaluate(tree.get(2), extend(scope, Map.of(tree.get(1).word(), new Mu(tree, scope))));
            case "list":
                return evaluateAll(tree.parts(), scope);
            case "tuple":
                return new Tuple(evaluateAll(tree.parts(), scope));
            case "constant":
                return new Constant(tree.get(1).word());
            case "constructor":
                return new Constructor(tree.get(1).word(), evaluateAll(rest(tree.parts()), scope));
            case "datatype":
                return evaluate(tree.get(3), scope);
            case "builtin":
                return builtin(tree.get(1).word());
            case "deref":
                return read(location(evaluate(tree.get(1), scope)));
            case "assign": {
                Object target = evaluate(tree.get(1), scope);
                Object value = evaluate(tree.get(2), scope);
                location(target).value = value;
                return value;
            }
            case "address": {
                Object entry = lookup(tree.get(1).word(), scope);
                if (entry instanceof Mu) throw new Protocol.Stuck("bad-expression");
                return entry;
            }
            case "bad-expression", "bad-binding":
                throw new Protocol.Stuck(tree.tag());
            default:
                throw new UnsupportedOperationException(tree.tag());
        }
    }

    static List<Object> evaluateAll(List<Tree> trees, Map<String, Object> scope) {
        List<Object> values = new ArrayList<>();
        for (Tree tree : trees) values.add(evaluate(tree, scope));
        return values;
    }

    static Object apply(Object function, Object argument) {
        if (function instanceof Func func) return func.call(argument);
        throw new Protocol.Stuck("not-a-function");
    }

    static Func builtin(String name) {
        switch (name) {
            case "cons":
                return head -> (Func) tail -> {
                    if (!(tail instanceof List<?> items)) throw new Protocol.Stuck("bad-operand");
                    List<Object> list = new ArrayList<>();
                    list.add(head);
                    list.addAll(items);
                    return list;
                };
            case "ref":
                return Ref::new;
            case "callcc":
                return Fun::callcc;
            default:
                throw new UnsupportedOperationException(name);
        }
    }

    // Escaping continuations only.
    static Object callcc(Object function) {
        Object target = new Object();
        Func continuation = value -> {
            throw new Jump(target, value);
        };
        try {
            return apply(function, continuation);
        } catch (Jump jump) {
            if (jump.target != target) throw jump;
            return jump.value;
        }
    }

    static boolean match(Tree pattern, Object value, Map<String, Object> bound) {
        switch (pattern.tag()) {
            case "var":
                bind(bound, pattern.get(1).word(), value);
                return true;
            case "int", "bool", "string", "constant":
                return evaluate(pattern, Map.of()).equals(value);
            case "list":
                return value instanceof List<?> list && matchAll(pattern.parts(), list, bound);
            case "cons":
                return value instanceof List<?> list && !list.isEmpty()
                        && match(pattern.get(1), list.get(0), bound)
                        && match(pattern.get(2), rest(list), bound);
            case "tuple":
                return value instanceof Tuple tuple && matchAll(pattern.parts(), tuple.items(), bound);
            case "constructor":
                return value instanceof Constructor data && data.name().equals(pattern.get(1).word())
                        && matchAll(rest(pattern.parts()), data.arguments(), bound);
            default:
                return false;
        }
    }

    static boolean matchAll(List<Tree> patterns, List<?> values, Map<String, Object> bound) {
        if (patterns.size() != values.size()) return false;
        for (int i = 0; i < patterns.size(); i++) {
            if (!match(patterns.get(i), values.get(i), bound)) return false;
        }
        return true;
    }

    static <T> List<T> rest(List<T> list) {
        return list.subList(1, list.size());
    }

    static void bind(Map<String, Object> bound, String name, Object value) {
        if (bound.containsKey(name)) throw new Protocol.Stuck("bad-binding");
        bound.put(name, new Ref(value));
    }

    static Map<String, Object> extend(Map<String, Object> scope, Map<String, Object> bound) {
        Map<String, Object> inner = new HashMap<>(scope);
        inner.putAll(bound);
        return inner;
    }

    static Object lookup(String name, Map<String, Object> scope) {
        Object entry = scope.get(name);
        if (entry == null) throw new Protocol.Stuck("unbound-variable");
        return entry;
    }

    static Object read(Ref ref) {
        if (ref.value == null) throw new Protocol.Stuck("uninitialized-variable");
        return ref.value;
    }

    static Object arithmetic(String operator, BigInteger left, BigInteger right) {
        if ((operator.equals("/") || operator.equals("%")) && right.signum() == 0) {
            throw new Protocol.Stuck("division-by-zero");
        }
        return switch (operator) {
            case "+" -> left.add(right);
            case "-" -> left.subtract(right);
            case "*" -> left.multiply(right);
            case "/" -> left.divide(right);
            case "%" -> left.remainder(right);
            case "<" -> left.compareTo(right) < 0;
            case "<=" -> left.compareTo(right) <= 0;
            case ">" -> left.compareTo(right) > 0;
            default -> left.compareTo(right) >= 0;
        };
    }

    static BigInteger integer(Object value) {
        if (!(value instanceof BigInteger)) throw new Protocol.Stuck("bad-operand");
        return (BigInteger) value;
    }

    static boolean bool(Object value) {
        if (!(value instanceof Boolean)) throw new Protocol.Stuck("bad-condition");
        return (Boolean) value;
    }

    static Ref location(Object value) {
        if (!(value instanceof Ref)) throw new Protocol.Stuck("bad-operand");
        return (Ref) value;
    }

    static String show(Object value) {
        if (value instanceof String string) return quote(string);
        if (value instanceof List<?> list) return "[" + showAll(list) + "]";
        if (value instanceof Tuple tuple) return "{" + showAll(tuple.items()) + "}";
        if (value instanceof Constant constant) return constant.name();
        if (value instanceof Constructor data) return data.name() + "(" + showAll(data.arguments()) + ")";
        if (value instanceof Func) return "<fun>";
        if (value instanceof Ref) return "<ref>";
        return value.toString();
    }

    static String showAll(List<?> values) {
        return values.stream().map(Fun::show).collect(Collectors.joining(", "));
    }

    static String quote(String string) {
        return "\"" + string.replace("\\", "\\\\").replace("\"", "\\\"").replace("\n", "\\n")
                .replace("\r", "\\r").replace("\t", "\\t").replace("\f", "\\f") + "\"";
    }
}
