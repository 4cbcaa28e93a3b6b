package dev.mochi.runtime.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads JSON and JSON Lines with Jackson. Comments and a comma before a closing bracket are allowed. */
final class JsonReader {
    private static final JsonFactory FACTORY = JsonFactory.builder()
        .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
        .build()
        .enable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);

    private final JsonParser parser;
    private final long linesBefore;

    private JsonReader(JsonParser parser, long linesBefore) {
        this.parser = parser;
        this.linesBefore = linesBefore;
    }

    /** Every top-level value in a text that starts on {@code firstLine} of its file. */
    static List<Datum> read(String text, long firstLine) {
        try (JsonParser parser = FACTORY.createParser(text)) {
            return new JsonReader(parser, firstLine - 1).items(null, 0);
        } catch (JsonProcessingException e) {
            // Jackson's advice on its own settings follows the cause.
            String cause = e.getOriginalMessage()
                .replaceFirst("(?s)( \\((start marker|for \\w+ starting|not recog)|: enable ).*", "");
            long line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
            throw new Problem(firstLine - 1 + line, "it is not valid JSON: " + cause);
        } catch (IOException e) {
            throw new Problem(e.getMessage());
        }
    }

    private List<Datum> items(JsonToken end, int depth) throws IOException {
        List<Datum> items = new ArrayList<>();
        while (parser.nextToken() != end) {
            items.add(value(depth));
        }
        return items;
    }

    private Datum value(int depth) throws IOException {
        long line = linesBefore + parser.currentTokenLocation().getLineNr();
        if (depth > Datum.DEEPEST) {
            throw new Problem(line, "values are nested more than " + Datum.DEEPEST + " deep");
        }
        return switch (parser.currentToken()) {
            case START_ARRAY -> new Datum.Sequence(line, items(JsonToken.END_ARRAY, depth + 1));
            case START_OBJECT -> object(line, depth + 1);
            case VALUE_STRING -> new Datum.Scalar(line, parser.getText(), Datum.Style.QUOTED);
            case VALUE_NULL -> new Datum.Scalar(line, null, Datum.Style.PLAIN);
            default -> new Datum.Scalar(line, parser.getText(), Datum.Style.PLAIN);
        };
    }

    private Datum object(long line, int depth) throws IOException {
        Datum.Mapping object = new Datum.Mapping(line, new ArrayList<>(), new ArrayList<>());
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            object.keys().add(parser.currentName());
            parser.nextToken();
            object.values().add(value(depth));
        }
        return object;
    }
}
