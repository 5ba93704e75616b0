package io.fettle.feeds.read;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.fettle.common.json.Json;
import io.fettle.common.text.Text;
import io.fettle.model.InvalidField;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.apache.commons.lang3.StringUtils;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Reads XML into the tree that the same document would have as JSON. Attributes and children alike become fields,
 * without their namespaces, and a name that repeats becomes a list. A document type is refused, and so no entity loads.
 */
final class XmlTree extends DefaultHandler {
    private record Open(ObjectNode fields, StringBuilder text) {}

    private final Deque<Open> open = new ArrayDeque<>();

    private XmlTree() {}

    /** An object whose one field is the root element. */
    static JsonNode parse(byte[] xml) {
        var tree = new XmlTree();
        ObjectNode document = Json.object();
        tree.open.push(new Open(document, new StringBuilder()));
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.newSAXParser().parse(new ByteArrayInputStream(xml), tree);
            return document;
        } catch (SAXException | IOException broken) {
            String why = Text.why(broken);
            String where = broken instanceof SAXParseException at ? " at line " + at.getLineNumber() : "";
            throw new InvalidField(
                    "",
                    why.contains("disallow-doctype-decl")
                            ? "it has a DOCTYPE, as a web page does and a snapshot must not"
                            : "not valid XML" + where + ": " + StringUtils.abbreviate(why, 200));
        } catch (ParserConfigurationException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    @Override
    public void startElement(String namespace, String name, String qualified, Attributes attributes)
            throws SAXException {
        if (open.size() > Json.DEEPEST) {
            throw new SAXException("it is nested more than " + Json.DEEPEST + " deep");
        }
        ObjectNode fields = Json.object();
        for (int i = 0; i < attributes.getLength(); i++) {
            if (!attributes.getURI(i).equals(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI)) {
                fields.put(attributes.getLocalName(i), attributes.getValue(i));
            }
        }
        open.push(new Open(fields, new StringBuilder()));
    }

    @Override
    public void characters(char[] text, int start, int length) {
        open.element().text().append(text, start, length);
    }

    @Override
    public void endElement(String namespace, String name, String qualified) {
        Open element = open.pop();
        String text = element.text().toString().strip();
        JsonNode value = text.isEmpty() && !element.fields().isEmpty() ? element.fields() : TextNode.valueOf(text);
        ObjectNode parent = open.element().fields();
        JsonNode earlier = parent.get(name);
        if (earlier == null) {
            parent.set(name, value);
        } else if (earlier instanceof ArrayNode list) {
            list.add(value);
        } else {
            parent.putArray(name).add(earlier).add(value);
        }
    }
}
