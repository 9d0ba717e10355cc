import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

/** From text to a tree, with one method for each level of the grammar. */
final class Parser {
    private static final String COMMENT = "(?s)//[^\n]*|/[*].*?[*]/";
    private static final Pattern TOKEN = Pattern.compile("[0-9]+|[a-z]\\w*|[^ \t\f\r\n]");
    private static final String END = "the end";

    private final Deque<String> tokens = new ArrayDeque<>();

    private Parser(String text) {
        TOKEN.matcher(text).results().forEach(token -> tokens.add(token.group()));
        tokens.add(END);
    }

    static Tree parse(String text) {
        Parser parser = new Parser(text.replaceAll(COMMENT, " "));
        Tree tree = parser.sum();
        parser.expect(END);
        return tree;
    }

    private Tree sum() {
        Tree tree = product();
        while (sees("[-+]")) tree = Tree.node(tokens.pop(), tree, product());
        return tree;
    }

    private Tree product() {
        Tree tree = atom();
        while (sees("[*/%]")) tree = Tree.node(tokens.pop(), tree, atom());
        return tree;
    }

    private Tree atom() {
        if (sees("[0-9]+")) return Tree.node("int", Tree.word(tokens.pop()));
        if (sees("-")) {
            tokens.pop();
            return Tree.node("neg", atom());
        }
        if (sees("let")) return let();
        if (sees("[a-z]\\w*")) return Tree.node("var", Tree.word(tokens.pop()));
        expect("(");
        Tree tree = sum();
        expect(")");
        return tree;
    }

    private Tree let() {
        List<Tree> bindings = new ArrayList<>();
        do {
            tokens.pop();
            Tree name = atom().get(1);
            expect("=");
            bindings.add(Tree.list(List.of(name, sum())));
        } while (sees("and"));
        expect("in");
        return Tree.node("let", Tree.list(bindings), sum());
    }

    /** Whether the next token matches a regular expression. */
    private boolean sees(String regex) {
        return tokens.peek().matches(regex);
    }

    private void expect(String token) {
        String found = tokens.pop();
        if (!found.equals(token)) {
            throw new Protocol.BadSyntax("expected " + token + ", found " + found);
        }
    }
}
