/**
 * The advice that errors give. `tests/errors/advice_test.ts` follows each piece, and fails for one
 * that it has no case for. The hints for a bad text are in `decode/hints.ts`, and the readers of
 * state word their own advice, so that a page does not download this file.
 *
 * `./http` passes the advice of a decoding error on to the client if it is a plain string. Advice
 * that only a programmer can follow is therefore a list, and mostly names an option.
 */

// For both directions.

export const RAISE_MAX_DEPTH = [{ option: "maxDepth" }, " allows more"] as const;
export const ALLOW_NONREF = [{ option: "allowNonref" }, " accepts any value"] as const;
export const STREAM_IT = ["stream it in parts"] as const;

// For decoding.

export const RAISE_MAX_SIZE = [{ option: "maxSize" }, " allows more"] as const;
export const ALLOW_DUPKEYS = [{ option: "allowDupkeys" }, " lets the last one win"] as const;
export const ALLOW_PROTO_KEYS = [{ option: "allowProtoKeys" }, " accepts it"] as const;
export const ALLOW_TABS = [{ option: "relaxed" }, " accepts tabs in strings"] as const;
export const ALLOW_CONTROLS = [
  { option: "loose" },
  " accepts control characters in strings",
] as const;
export const USE_JSON5 = [{ option: "json5" }, " accepts this text"] as const;
export const KEEP_BIGINT = [{ option: "bigIntegers" }, " can keep it as a bigint"] as const;
export const KEEP_BIG_FLOAT = [{ option: "allowBignum" }, " keeps it as a BigFloat"] as const;
export const REGISTER_TAG = [{ option: "tags" }, " registers classes"] as const;
/** Most bad escapes are Windows paths or LaTeX, whose backslash is meant to stay. */
export const DOUBLE_BACKSLASH = "to keep a backslash, double it";
export const CONVERT_TO_UTF8 =
  "the text may be in a legacy code page such as Windows-1252, so convert it to UTF-8";
export const CHECK_FOR_DAMAGE = "the text may be damaged, or not be text at all";
export const SEVERAL_VALUES = [
  { functions: "decodePrefix, incrParse and JsonDecodeStream" },
  " read several values",
] as const;

// For `parse`, which takes only what `JSON.parse` takes.

export const REMOVE_BOM = "that is a byte order mark (BOM), so remove it or call fromJson";
export const NOT_TEXT =
  "the argument is not text, so it may have been parsed already, and for bytes call fromJson";

// For the streams that read.

export const CONCATENATED = [
  { format: "concatenated" },
  " reads values one after another",
] as const;
export const BARE_RETURN = [
  "a bare carriage return ends no line, but ",
  { format: "concatenated" },
  " reads values one after another",
] as const;
export const SPANNING_LINES = [
  "the line is cut off, or else ",
  { format: "concatenated" },
  " reads values that span lines",
] as const;
export const GIVE_A_PATH = [
  { option: "path" },
  " finds an array inside it, and ",
  { format: "select" },
  " reads its members",
] as const;
export const LONGER_PATH = [
  "a longer path finds an array inside it, and ",
  { format: "select" },
  " reads its members",
] as const;
export const SELECT_EACH = [
  "a path must lead to one array, but ",
  { format: "select" },
  " reads the items of each",
] as const;

// For the coder's writers.

export const NULL_FOR_UNKNOWN = [{ option: "allowUnknown" }, " writes null"] as const;
export const NULL_FOR_INSTANCE = [{ option: "allowBlessed" }, " writes null"] as const;
export const CONVERT_IT = [{ option: "convertBlessed" }, " converts it"] as const;
export const WRITE_CONTENTS = [
  { option: "convertBlessedUniversally" },
  " writes its contents",
] as const;
export const WRITE_A_TAG = [
  { option: "allowTags" },
  " writes a tagged value, which is not JSON",
] as const;
export const WRITE_BASE64 = [{ option: "base64Bytes" }, " writes a string"] as const;
export const QUOTE_BIGINT = [{ option: "quoteBigints" }, " writes a string"] as const;
export const QUOTE_NUMBER = "write it as a string";
export const GIVE_TO_JSON =
  "it has no enumerable property, so give it a toJSON method or use a replacer";
export const REPLACE_IT = "a replacer can put another value in its place";
export const REPLACE_MAP =
  "only a Map with string keys can become an object, but a replacer can put another value in its place";
export const UNIFY_KEYS = "give all of its keys or items one type";
export const AWAIT_IT = "await it, or use streamJson";
export const STREAM_ITEMS = "streamJson writes its items";
export const STREAM_RESPONSE = [
  { option: "stream" },
  " waits for promises and reads sources",
] as const;
export const GATHER_FIRST = "gather them in an array first";
export const READ_ONCE = 'the backend "pure" reads each value once';
export const NO_LAYOUT = "leave them out, or choose another format";

// For the dumper.

export const HANDLE_IT = [{ option: "handleUnknownTypes" }, " can write it"] as const;
export const ESCAPE_IN_HANDLER = "write strings with dumper.jsEscape or dumper.dump";
export const SCRIPT_KEEPS_IT = "assignScriptTag keeps it";
export const SCRIPT_TAKES_IT = "assignScriptTag takes JavaScript";
export const DUMP_IT = "dump takes any value";

// For state. Each works for a class that the user does not own.

export const SKIP_IT = [{ option: "skipKeys" }, " can leave it out"] as const;
export const TAG_IT = [
  "an entry { is, freeze, thaw } in ",
  { option: "tags" },
  " can carry it",
] as const;
export const TAG_BY_FUNCTIONS = [
  "list it in ",
  { option: "tags" },
  " as { is, freeze, thaw }",
] as const;
export const KEEP_APART = [{ option: "tags" }, " can keep them apart, as can an array"] as const;
export const STREAM_STATE = "await it, or use stateScriptStream or streamState";
export const GATHER_ITEMS = "gather its items in an array, as Array.fromAsync does";
export const USE_BIG_FLOAT = "a BigFloat keeps a number's digits";
export const COPY_ARRAY = "copy it, as Array.from does";
export const RETURN_NEW = "return a new object for each change";

// For requests and responses.

export const ANY_TYPE = [{ option: "anyType" }, " accepts any"] as const;
export const STREAM_LINES = [
  { functions: "JsonDecodeStream" },
  " reads JSON Lines with ",
  { format: "lines" },
] as const;
export const CLONE_FIRST = "to read it twice, clone it first";
export const AWAIT_SOURCE = "await the promise first";
export const FROM_HONO = "Hono has it in c.req.raw";
export const FROM_OAK = "Oak has it in ctx.request.source";
export const WRAP_NODE_BODY =
  "its body is a Node stream, so pass new Response(Readable.toWeb(response.body), response)";
export const WRAP_NODE_REQUEST =
  'it is a Node request, so pass new Request("http://localhost", { method: req.method, headers: req.headers, body: Readable.toWeb(req), duplex: "half" })';

// For options and flags.

export const USE_SPACE = 'the option "space" takes a width';
export const USE_SPACE_FLAG = "the width goes after --space";
export const STREAM_FILE =
  "-f jsonl streams a value on each line, and -f array or --select streams a document of any size";
export const SELECT_FOR_PATH = "with any other format, --select picks values";
export const USE_PARSE =
  'parse takes the arguments of JSON.parse, and here a reviver is the option "reviver"';
export const USE_STRINGIFY =
  'stringify takes the arguments of JSON.stringify, and here they are the options "replacer" and "space"';
export const USE_COMPACT = "-t json writes compact JSON";
export const USE_RAW = "-t string writes a string without its quotes";
export const NO_FILTER = "no filter is needed, and --select picks values";
export const SELECT_FOR_FILTER = "if that is a filter of jq's, --select picks values";
export const USE_DASH = "the name - stands for standard input";
