import java.nio.file.*;
import java.text.MessageFormat;
import java.util.*;

/** Prints each key and value of a bundle in Base64, as Java reads it and, given a second argument, formats it. */
class Bundles {
  public static void main(String[] args) throws Exception {
    var bundle = new PropertyResourceBundle(Files.newInputStream(Path.of(args[0])));
    for (String key : bundle.keySet()) {
      String value = bundle.getString(key);
      try {
        if (args.length > 1) value = MessageFormat.format(value, 77, 88);
      } catch (IllegalArgumentException error) {
        value = "THROWS";
      }
      var base64 = Base64.getEncoder();
      System.out.println(base64.encodeToString(key.getBytes("UTF-8")) + " " + base64.encodeToString(value.getBytes("UTF-8")));
    }
  }
}
