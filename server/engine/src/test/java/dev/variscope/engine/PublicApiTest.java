package dev.variscope.engine;

import static org.apiguardian.api.API.Status.INTERNAL;
import static org.apiguardian.api.API.Status.STABLE;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaField;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.JavaPackage;
import com.tngtech.archunit.core.domain.JavaType;
import dev.variscope.engine.question.Question;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apiguardian.api.API;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What docs/engine.md promises to those who use the engine as a library. */
class PublicApiTest {
  private static final JavaPackage ROOT =
      ArchitectureTest.ENGINE.getPackage("dev.variscope.engine");

  @Test
  void everyPackageSaysWhetherItIsPublic() {
    assertThat(
            ROOT.getSubpackages().stream()
                .flatMap(
                    each ->
                        each.getRelativeName().matches("solve|question")
                            ? Stream.concat(Stream.of(each), each.getSubpackages().stream())
                            : Stream.of(each)))
        .isNotEmpty()
        .allSatisfy(
            each ->
                assertThat(each.tryGetAnnotationOfType(API.class).map(API::status).orElse(null))
                    .as(each.getName())
                    .isIn(STABLE, INTERNAL));
  }

  @Test
  void publicSignaturesHaveOnlyPublicTypes() {
    List<String> leaks = new ArrayList<>();
    for (JavaClass type : publicTypes()) {
      Stream<JavaType> parents =
          Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream());
      if (hasInternal(parents)) {
        leaks.add(type.getSimpleName());
      }
      for (JavaMember member : type.getMembers()) {
        // A question implements the engine's side of Question, which is marked there.
        boolean answers = type.isAssignableTo(Question.class) && member.getName().equals("answer");
        if (isPublic(member) && !answers && hasInternal(signature(member))) {
          leaks.add(type.getSimpleName() + "." + member.getName());
        }
      }
    }
    // It gives a model of structures, and is internal as they are.
    leaks.remove("Models.readStructures");
    assertThat(leaks).isEmpty();
  }

  @Test
  void thePageNamesEveryPublicType() throws IOException {
    String page = page();
    assertThat(publicTypes())
        .filteredOn(JavaClass::isTopLevelClass)
        .isNotEmpty()
        .allSatisfy(type -> assertThat(page).contains("`" + type.getSimpleName() + "`"));
  }

  @Test
  void theExamplePrintsWhatThePageShows(@TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve("cars.vs"), block("vs"));
    Files.writeString(folder.resolve("Example.java"), block("java"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Path errors = folder.resolve("errors");
    Process example =
        new ProcessBuilder(java, "-cp", System.getProperty("java.class.path"), "Example.java")
            .directory(folder.toFile())
            .redirectError(errors.toFile())
            .start();
    String output = new String(example.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(example.waitFor()).as(Files.readString(errors)).isZero();
    assertThat(output).isEqualToNormalizingNewlines(block("text"));
  }

  private static String page() throws IOException {
    return Files.readString(Path.of(System.getProperty("variscope.root"), "docs", "engine.md"));
  }

  private static String block(String language) throws IOException {
    Matcher block = Pattern.compile("(?s)```" + language + "\\R(.*?)```").matcher(page());
    assertThat(block.find()).as(language).isTrue();
    return block.group(1);
  }

  private static List<JavaClass> publicTypes() {
    return ArchitectureTest.ENGINE.stream().filter(PublicApiTest::isPublic).toList();
  }

  /** The nearest mark counts. Without any, a type is internal. */
  private static boolean isPublic(JavaClass type) {
    Optional<Boolean> marked = type.tryGetAnnotationOfType(API.class).map(PublicApiTest::isStable);
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && marked
            .or(() -> type.getEnclosingClass().map(PublicApiTest::isPublic))
            .or(
                () ->
                    type.getPackage()
                        .tryGetAnnotationOfType(API.class)
                        .map(PublicApiTest::isStable))
            .orElse(false);
  }

  private static boolean isPublic(JavaMember member) {
    Set<JavaModifier> modifiers = member.getModifiers();
    return (modifiers.contains(JavaModifier.PUBLIC) || modifiers.contains(JavaModifier.PROTECTED))
        && member.tryGetAnnotationOfType(API.class).map(PublicApiTest::isStable).orElse(true);
  }

  private static boolean isStable(API mark) {
    return mark.status() == STABLE;
  }

  private static Stream<JavaType> signature(JavaMember member) {
    if (member instanceof JavaField field) {
      return Stream.of(field.getType());
    }
    JavaCodeUnit code = (JavaCodeUnit) member;
    List<JavaType> types = new ArrayList<>(code.getParameterTypes());
    types.add(code.getReturnType());
    types.addAll(code.getExceptionTypes());
    return types.stream();
  }

  private static boolean hasInternal(Stream<JavaType> types) {
    return types
        .flatMap(type -> type.getAllInvolvedRawTypes().stream())
        .anyMatch(
            type -> !type.isPrimitive() && !type.getName().startsWith("java.") && !isPublic(type));
  }
}
