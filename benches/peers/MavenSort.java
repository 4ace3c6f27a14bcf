import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.maven.artifact.versioning.ComparableVersion;

/**
 * For each line of standard input, prints the nanoseconds that Maven takes to parse and sort
 * every line of a file, as a list of versions.
 */
public class MavenSort {
    static long pass(String[][] lists) {
        long start = System.nanoTime();
        for (String[] list : lists) {
            ComparableVersion[] versions = new ComparableVersion[list.length];
            Arrays.setAll(versions, index -> new ComparableVersion(list[index]));
            Arrays.sort(versions);
        }
        return System.nanoTime() - start;
    }

    public static void main(String[] arguments) throws Exception {
        String[][] lists = Files.lines(Path.of(arguments[0])).map(line -> line.split(" ")).toArray(String[][]::new);
        for (int warmUp = 0; warmUp < 50; warmUp++) pass(lists);
        while (System.in.read() != -1) System.out.println(pass(lists));
    }
}
