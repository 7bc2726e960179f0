import java.io.File;
import java.util.List;
import org.verapdf.gf.foundry.VeraGreenfieldFoundryProvider;
import org.verapdf.pdfa.Foundries;
import org.verapdf.pdfa.flavours.PDFAFlavour;

// Prints veraPDF's verdict on each file for PDF/A-3a and PDF/UA-1, and the rules that it breaks.
class Validate {
  public static void main(String[] paths) throws Exception {
    VeraGreenfieldFoundryProvider.initialise();
    for (String path : paths) {
      for (PDFAFlavour standard : List.of(PDFAFlavour.PDFA_3_A, PDFAFlavour.PDFUA_1)) {
        judge(new File(path), standard);
      }
    }
  }

  static void judge(File file, PDFAFlavour standard) throws Exception {
    var foundry = Foundries.defaultInstance();
    try (var parser = foundry.createParser(file, standard)) {
      var result = foundry.createValidator(standard, false).validate(parser);
      System.out.printf("%s %s %s%n", result.isCompliant() ? "passes" : "fails", standard, file.getName());
      result.getTestAssertions().stream()
          .map(broken -> "  " + broken.getRuleId().getClause() + " " + broken.getMessage())
          .distinct()
          .forEach(System.out::println);
    }
  }
}
