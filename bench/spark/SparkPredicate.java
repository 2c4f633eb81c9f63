import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.function.IntSupplier;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.analysis.SimpleAnalyzer$;
import org.apache.spark.sql.catalyst.expressions.BasePredicate;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.catalyst.expressions.codegen.GeneratePredicate;
import org.apache.spark.sql.catalyst.optimizer.Optimizer;
import org.apache.spark.sql.catalyst.parser.CatalystSqlParser$;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation$;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.util.GenericArrayData;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import scala.jdk.javaapi.CollectionConverters;

/**
 * Runs Spark's generated code on rows, with no session and no job. Each line of standard input is JSON. The first is
 * {"schema", "rows"}. {"sql", "isFilter"} sets the expression. A number is the seconds to keep running it for, at least
 * once, and is answered by a count, of the matches or of the values that are not NULL, and the seconds of one pass.
 */
public class SparkPredicate {
  public static void main(String[] arguments) throws Exception {
    var input = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    var json = new ObjectMapper();
    JsonNode task = json.readTree(input.readLine());
    StructType schema = StructType.fromDDL(task.get("schema").asText());
    InternalRow[] rows = unsafeRows(task.get("rows"), schema);
    task = null;
    // Packs the rows together, now that the JSON between them is garbage.
    System.gc();

    IntSupplier pass = null;
    for (String line; (line = input.readLine()) != null; ) {
      task = json.readTree(line);
      if (task.isObject()) {
        pass = generate(task.get("sql").asText(), task.get("isFilter").asBoolean(), schema, rows);
        continue;
      }
      long start = System.nanoTime();
      long passes = 0;
      long matches = 0;
      double elapsed;
      do {
        matches += pass.getAsInt();
        passes++;
        elapsed = (System.nanoTime() - start) / 1e9;
      } while (elapsed < task.asDouble());
      System.out.println(matches / passes + " " + elapsed / passes);
    }
  }

  static int count(BasePredicate predicate, InternalRow[] rows) {
    int matches = 0;
    for (InternalRow row : rows) if (predicate.eval(row)) matches++;
    return matches;
  }

  static int count(UnsafeProjection projection, InternalRow[] rows) {
    int values = 0;
    for (InternalRow row : rows) if (!projection.apply(row).isNullAt(0)) values++;
    return values;
  }

  static IntSupplier generate(String sql, boolean isFilter, StructType schema, InternalRow[] rows) {
    // These would drop the filter over an empty relation, or add tests for NULL that only a whole stage gains from.
    var rules =
        List.of("ConvertToLocalRelation", "PropagateEmptyRelation", "InferFiltersFromConstraints").stream()
            .map(rule -> "org.apache.spark.sql.catalyst.optimizer." + rule);
    SQLConf.get().setConfString("spark.sql.optimizer.excludedRules", String.join(",", rules.toList()));
    SQLConf.get().setConfString("spark.sql.session.timeZone", "UTC");
    // A repeated operand would otherwise get a projection of its own, below the expression.
    SQLConf.get().setConfString("spark.sql.alwaysInlineCommonExpr", "true");

    var parser = CatalystSqlParser$.MODULE$;
    LocalRelation relation = LocalRelation$.MODULE$.apply(schema);
    var named = List.of((NamedExpression) parser.parseExpression(sql + " AS result"));
    LogicalPlan plan =
        isFilter
            ? new Filter(parser.parseExpression(sql), relation)
            : new Project(CollectionConverters.asScala(named).toSeq(), relation);
    var analyzer = SimpleAnalyzer$.MODULE$;
    plan = new Optimizer(analyzer.catalogManager()) {}.execute(analyzer.execute(plan));
    if (plan instanceof Filter filter) {
      var predicate = (BasePredicate) GeneratePredicate.generate(filter.condition(), filter.child().output());
      predicate.initialize(0);
      return () -> count(predicate, rows);
    }
    var projection = UnsafeProjection.create(plan.expressions(), ((Project) plan).child().output());
    projection.initialize(0);
    return () -> count(projection, rows);
  }

  static InternalRow[] unsafeRows(JsonNode objects, StructType schema) {
    UnsafeProjection toUnsafe = UnsafeProjection.create(schema);
    StructField[] fields = schema.fields();
    InternalRow[] rows = new InternalRow[objects.size()];
    for (int i = 0; i < rows.length; i++) {
      Object[] values = new Object[fields.length];
      for (int k = 0; k < fields.length; k++) values[k] = valueOf(objects.get(i).get(fields[k].name()), fields[k].dataType());
      rows[i] = toUnsafe.apply(new GenericInternalRow(values)).copy();
    }
    return rows;
  }

  static Object valueOf(JsonNode value, DataType type) {
    if (value == null || value.isNull()) return null;
    if (type instanceof ArrayType array) {
      Object[] items = new Object[value.size()];
      for (int i = 0; i < items.length; i++) items[i] = valueOf(value.get(i), array.elementType());
      return new GenericArrayData(items);
    }
    if (type instanceof DecimalType) return Decimal.apply(value.textValue());
    return switch (type.simpleString()) {
      case "int" -> value.intValue();
      case "bigint" -> value.longValue();
      case "double" -> value.doubleValue();
      case "string" -> UTF8String.fromString(value.textValue());
      case "date" -> (int) LocalDate.parse(value.textValue()).toEpochDay();
      case "timestamp" ->
          LocalDateTime.parse(value.textValue().replace(' ', 'T')).toEpochSecond(ZoneOffset.UTC) * 1_000_000;
      default -> throw new IllegalArgumentException("Add a case for the type " + type.sql());
    };
  }
}
