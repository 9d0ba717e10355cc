import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A word, or a list of trees. In {@code (+ (int 1) (int 2))}, {@code tag()} is "+", {@code get(1)}
 * is {@code (int 1)}, and {@code get(1).get(1).word()} is "1".
 */
final class Tree {
    private final String word;
    private final List<Tree> items;

    private Tree(String word, List<Tree> items) {
        this.word = word;
        this.items = items;
    }

    static Tree word(String word) {
        return new Tree(word, null);
    }

    static Tree list(List<Tree> items) {
        return new Tree(null, List.copyOf(items));
    }

    /** A list that starts with a tag. */
    static Tree node(String tag, Tree... parts) {
        List<Tree> items = new ArrayList<>(List.of(parts));
        items.add(0, word(tag));
        return list(items);
    }

    /** A tag, a name, an integer's digits or a string's characters. */
    String word() {
        if (word == null) throw new IllegalStateException("not a word: " + this);
        return word;
    }

    List<Tree> items() {
        if (items == null) throw new IllegalStateException("not a list: " + this);
        return items;
    }

    Tree get(int index) {
        return items().get(index);
    }

    String tag() {
        return get(0).word();
    }

    /** The items after the tag. */
    List<Tree> parts() {
        return items().subList(1, items.size());
    }

    @Override
    public String toString() {
        if (word != null) return word;
        return items.stream().map(Tree::toString).collect(Collectors.joining(" ", "(", ")"));
    }
}
