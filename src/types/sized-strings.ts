import { ArrayType, CharType, type DataType, MapType, StructField, StructType, VarcharType } from "./data-type.js";
import { SIZED_STRINGS_KEY } from "./to-json.js";

// Spark does not quote the names of fields in this text, so it may not parse. Its string types come in order, though.
const STRING_TYPES = /(?<=^|[<,:]\s?)(?:(var)?char\((\d+)\)|string(?: collate \w+)?)(?=$|[,>])/gi;

/** Gives back the CHAR and VARCHAR types that Spark has moved into the columns' metadata. */
export function withSizedStrings(schema: StructType): StructType {
  const fields = schema.fields.map(restored);
  return fields.every((field, i) => field === schema.fields[i]) ? schema : new StructType(fields);
}

function restored(field: StructField): StructField {
  const marked = field.metadata[SIZED_STRINGS_KEY];
  if (typeof marked !== "string") return field;
  const marks = [...marked.matchAll(STRING_TYPES)];
  let count = 0;
  const restore = (type: DataType): DataType => {
    switch (type.kind) {
      case "string": {
        const [, isVarying, length] = marks[count++] ?? [];
        return length === undefined ? type : new (isVarying ? VarcharType : CharType)(Number(length));
      }
      case "array":
        return new ArrayType(restore(type.elementType), type.containsNull);
      case "map":
        return new MapType(restore(type.keyType), restore(type.valueType), type.valueContainsNull);
      case "struct":
        return new StructType(type.fields.map(restoreField));
      default:
        return type;
    }
  };
  const restoreField = ({ name, dataType, nullable, metadata }: StructField): StructField =>
    new StructField(name, restore(dataType), nullable, metadata);
  const result = restoreField(field);
  // Metadata can outlive a change of type, and then says nothing.
  return count === marks.length ? result : field;
}
