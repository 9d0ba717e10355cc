import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * Talks to funcheck. Leave this file as it is.
 *
 * <p>Given a file's path, it prints the answer to the program in that file. Given none, it answers
 * each line {"id", "program"} of its input with a line {"id", "outcome"}.
 */
final class Protocol {
    /** No rule applies. The kind is a word such as "division-by-zero". */
    static final class Stuck extends RuntimeException {
        Stuck(String kind) {
            super(kind);
        }
    }

    /** FUN's recursion is deeper than the main thread's stack allows. */
    private static final long STACK_BYTES = 128L << 20;

    static void serve(String[] args, Function<Tree, String> answer) {
        System.setOut(new PrintStream(System.out, true, UTF_8));
        Runnable work = args.length > 0 ? () -> answerFile(answer, args[0]) : () -> answerLines(answer);
        Thread thread = new Thread(null, work, "fun", STACK_BYTES);
        thread.setUncaughtExceptionHandler((failed, error) -> {
            error.printStackTrace();
            System.exit(1);
        });
        thread.start();
    }

    private static void answerFile(Function<Tree, String> answer, String path) {
        try {
            String text = Files.readString(Path.of(path));
            System.out.println(outcome(answer, text));
        } catch (IOException error) {
            throw new UncheckedIOException(error);
        }
    }

    private static void answerLines(Function<Tree, String> answer) {
        new BufferedReader(new InputStreamReader(System.in, UTF_8)).lines().forEach(text -> {
            Tree request = new Reader(text).tree();
            String line;
            try {
                line = quote(outcome(answer, field(request, "program").word()));
            } catch (RuntimeException | Error error) {
                line = quote("crashed: " + error);
            }
            // The line break ends any debugging output that lacks its own.
            System.out.println("\n{\"id\": " + field(request, "id") + ", \"outcome\": " + line + "}");
        });
    }

    private static String outcome(Function<Tree, String> answer, String program) {
        try {
            return answer.apply(new Reader(program).tree());
        } catch (Stuck stuck) {
            return "stuck " + stuck.getMessage();
        }
    }

    private static Tree field(Tree object, String key) {
        int index = 0;
        while (!object.get(index).word().equals(key)) index += 2;
        return object.get(index + 1);
    }

    private static String quote(String text) {
        StringBuilder json = new StringBuilder("\"");
        for (char c : text.toCharArray()) {
            boolean isPlain = c >= ' ' && c <= '~' && c != '"' && c != '\\';
            json.append(isPlain ? String.valueOf(c) : String.format("\\u%04x", (int) c));
        }
        return json.append('"').toString();
    }

    /** Reads JSON and S-expressions alike. An object becomes the list of its keys and values. */
    private static final class Reader {
        private static final String GAPS = " \t\r\n,:", OPENERS = "([{", CLOSERS = ")]}";

        private final String text;
        private int position;

        Reader(String text) {
            this.text = text;
        }

        Tree tree() {
            while (sees(GAPS)) position++;
            if (sees(OPENERS)) return list();
            if (sees("\"")) return string();
            int start = position;
            while (!sees(GAPS) && !sees(CLOSERS)) position++;
            return Tree.word(text.substring(start, position));
        }

        private Tree list() {
            List<Tree> items = new ArrayList<>();
            position++;
            while (!sees(CLOSERS)) {
                if (sees(GAPS)) position++;
                else items.add(tree());
            }
            position++;
            return Tree.list(items);
        }

        private Tree string() {
            StringBuilder string = new StringBuilder();
            position++;
            for (char c = next(); c != '"'; c = next()) {
                string.appendCodePoint(c == '\\' ? escaped(next()) : c);
            }
            return Tree.word(string.toString());
        }

        private int escaped(char letter) {
            switch (letter) {
                case 'b': return '\b';
                case 'f': return '\f';
                case 'n': return '\n';
                case 'r': return '\r';
                case 't': return '\t';
                case 'x': return hex(2);
                case 'u': return hex(4);
                case 'U': return hex(8);
                default: return letter;
            }
        }

        private int hex(int digits) {
            position += digits;
            return Integer.parseInt(text, position - digits, position, 16);
        }

        private boolean sees(String characters) {
            return characters.indexOf(text.charAt(position)) >= 0;
        }

        private char next() {
            return text.charAt(position++);
        }
    }
}
