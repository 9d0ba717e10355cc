import java.util.Map;

/** A type checker for FUN. */
public final class Fun {
    public static void main(String[] args) {
        Protocol.serve(args, tree -> "type " + show(infer(tree, Map.of())));
    }

    static final class Type {
        final String name;

        Type(String name) {
            this.name = name;
        }
    }

    static final Type INT = new Type("int");

    static Type infer(Tree tree, Map<String, Type> scope) {
        switch (tree.tag()) {
            case "int":
                return INT;
            case "+":
            case "*":
                unify(infer(tree.get(1), scope), INT);
                unify(infer(tree.get(2), scope), INT);
                return INT;
            default:
                throw new UnsupportedOperationException(tree.tag());
        }
    }

    static void unify(Type found, Type wanted) {
        if (!found.name.equals(wanted.name)) throw new Protocol.IllTyped();
    }

    static String show(Type type) {
        return type.name;
    }
}
