#include "formats/depot/rows/starter_rows.h"

#include "formats/depot/expression/evaluator.h"
#include "formats/depot/expression/parser.h"
#include "formats/depot/rows/storing.h"
#include "formats/depot/sql/physical_names.h"

#include <QRegularExpression>

#include <array>

namespace migrascope::depot {

namespace {

using expression::Term;
using expression::Value;

constexpr int starterRowCount = 3;

/// What the expressions expect of a name.
struct Expectation {
    QString separator;
    QString datePattern;
    /// The type that it is converted to or reckoned with.
    QString type;
    /// A constant that it is compared with.
    Value match;
    QStringList members;
};

class Expectations {
public:
    explicit Expectations(const Entry &entry)
    {
        if (entry.filter)
            learnFrom(*entry.filter);
        for (const Assignment &assignment : entry.assignments)
            learnFrom(assignment.value);
    }

    QStringList names;
    QHash<QString, Expectation> byName;

private:
    void learnFrom(const expression::Expression &formula)
    {
        names << formula.namesRead();
        if (formula.term())
            learnFrom(*formula.term());
    }

    void learnFrom(const Term &term)
    {
        for (const Term &part : term.parts)
            learnFrom(part);
        const Term *subject = term.parts.empty() ? nullptr : &term.parts.front();
        while (subject && subject->kind == Term::Kind::Method && subject->name.endsWith(u"trim"))
            subject = &subject->parts.front();
        if (subject && subject->kind == Term::Kind::Name)
            learn(byName[subject->name], term);
    }

    static void learn(Expectation &expected, const Term &use)
    {
        using enum expression::Operator;
        const Value constant = use.parts.size() > 1 ? use.parts[1].value : Value();
        const QString call = use.kind == Term::Kind::Method || use.kind == Term::Kind::Call ? use.name.toLower() : "";
        const bool isCast = use.kind == Term::Kind::Cast;
        const bool isBinary = use.kind == Term::Kind::Binary;
        if (use.kind == Term::Kind::Member)
            expected.members << use.name;
        if (call == u"split" && constant.isText())
            expected.separator = constant.text();
        if (isBinary && (use.op == Equal || use.op == NotEqual))
            expected.match = constant;
        if (call.contains(u"date") || call.contains(u"iso8601") ||
            (isCast && (use.castTo == Value::Kind::Date || use.castTo == Value::Kind::DateTime))) {
            expected.type = "date";
            expected.datePattern = constant.isText() ? constant.text() : QString();
        } else if (call == u"tointeger" || call == u"tonumber" || (isBinary && constant.isNumeric()) ||
                   (isCast && (use.castTo == Value::Kind::Integer || use.castTo == Value::Kind::Number))) {
            expected.type = "integer";
        } else if (constant.kind() == Value::Kind::Boolean) {
            expected.type = "boolean";
        }
    }
};

/// The first whose words are in the name, else nothing.
QString byWordsOf(const QString &name, int row, const QList<std::pair<const char *, const char *>> &choices)
{
    const QString words = snakeCase(name);
    for (const auto &[pattern, values] : choices) {
        if (words.contains(QRegularExpression(QStringLiteral("(^|_)(%1)s?(_|$)").arg(pattern))))
            return QString(values).section(u'|', row, row);
    }
    return {};
}

QString sampleText(const QString &name, int row)
{
    const QString text =
        byWordsOf(name, row,
                  {{"e?mail", "one@example.com|two@example.org|three@example.net"},
                   {"phone|mobile|fax|tel", "555-0117|555-0164|555-0189"},
                   {"url|link|website", "https://example.com/a|https://example.org/b|https://example.net/c"},
                   {"first_name|given_name|forename", "First|Second|Third"},
                   {"last_name|family_name|surname", "Example|Sample|Specimen"},
                   {"name|author|owner", "First Example|Second Sample|Third Specimen"},
                   {"town|city", "Leeds|Porto|Graz"},
                   {"country", "GB|PT|AT"},
                   {"street|address|line", "12 Canal Street|3 Harbour Road|48 Park Row"},
                   {"postcode|zip", "LS1 4AP|4050-253|8010"},
                   {"currency", "GBP|EUR|USD"},
                   {"status|state", "open|closed|pending"},
                   {"code|sku|licence|license|number|ref", "A-1042|B-2207|C-3315"},
                   {"title|caption|label|subject", "Spring catalogue|Annual report|Field notes"},
                   {"note|comment|description|summary", "Call first|Second attempt|Checked twice"}});
    return text.isEmpty() ? snakeCase(name).replace(u'_', u' ') + u' ' + QString::number(row + 1) : text;
}

Value sampleInteger(const QString &name, int row)
{
    const QString text = byWordsOf(name, row,
                                   {{"age", "34|15|67"},
                                    {"year", "2019|2023|2008"},
                                    {"cent|pence|amount|price|total|cost", "1250|399|18000"},
                                    {"minute|page|second", "45|120|15"},
                                    {".*", "3|1|12"}});
    return Value::ofInteger(text.toLongLong());
}

Value sampleInstant(int row)
{
    static const std::array instants{"2024-03-18T09:30:00Z", "2023-11-02T14:05:00Z", "2025-01-27T17:45:00Z"};
    return Value::ofDateTime(QDateTime::fromString(instants.at(row), Qt::ISODate));
}

Value sampleId(const QString &schema, int row)
{
    return Value::ofText(snakeCase(Definition::simpleNameOf(schema)) + u'-' + QString::number(row + 1));
}

Value sampleString(const QString &name, int row, const Expectation &expected)
{
    static const auto formatting = expression::parse("instant.toString(pattern)");
    if (expected.type == u"date") {
        const Value pattern = Value::ofText(expected.datePattern.isEmpty() ? "yyyy-MM-dd" : expected.datePattern);
        if (auto text = expression::evaluate(*formatting, {{"instant", sampleInstant(row)}, {"pattern", pattern}}))
            return *text;
    }
    if (expected.type == u"integer")
        return Value::ofText(QString::number(sampleInteger(name, row).integer()));
    QString text = sampleText(name, row);
    if (!expected.separator.isEmpty() && !text.contains(expected.separator))
        text = text.contains(u' ') ? text.replace(u' ', expected.separator)
                                   : text + expected.separator + sampleText(name, (row + 1) % starterRowCount);
    return Value::ofText(text);
}

class RowInventor {
public:
    RowInventor(const Definitions &types, int row) : m_types(types), m_row(row) {}

    Value valueFor(const Property &property, const Expectation &expected, int depth = 0)
    {
        constexpr int deepest = 4;
        if (depth > deepest || --m_valuesLeft < 0 || (m_row == starterRowCount - 1 && !property.required))
            return {};
        if (m_row == 0 && !expected.match.isNull() && storedAs(expected.match, property.type, m_types))
            return expected.match;
        if (!property.type.containers.isEmpty())
            return container(property, depth);
        const Definition *type = definitionNamed(m_types, property.type.name);
        if (type && property.type.base == PropertyType::Base::Enum && !type->values.isEmpty())
            return Value::ofText(type->values.at(m_row % type->values.size()));
        if (property.type.base == PropertyType::Base::Reference)
            return Value::ofMap({{"id", sampleId(property.type.name, m_row)}});
        expression::Fields fields;
        for (const Property &member : type ? type->properties : QList<Property>())
            fields.insert(member.name, valueFor(member, {}, depth + 1));
        for (const QString &member : property.type.name.isEmpty() ? expected.members : QStringList())
            fields.insert(member, Value::ofText(sampleText(member, m_row)));
        return type || !fields.isEmpty() ? Value::ofMap(fields) : scalar(property, expected);
    }

private:
    Value container(Property property, int depth)
    {
        const bool isMap = property.type.containers.takeFirst().name == u"map";
        property.required = true;
        const Value item = valueFor(property, {}, depth + 1);
        if (isMap)
            return Value::ofMap(item.isNull() ? expression::Fields() : expression::Fields{{"main", item}});
        return Value::ofList(item.isNull() ? expression::Values() : expression::Values{item});
    }

    Value scalar(const Property &property, const Expectation &expected) const
    {
        const QString type = property.type.name.isEmpty() ? expected.type : property.type.name;
        if (type == u"boolean")
            return Value::ofBoolean(expected.match == Value::ofBoolean(false) ? m_row != 0 : m_row != 1);
        if (type == u"integer")
            return sampleInteger(property.name, m_row);
        if (type == u"number" || type.startsWith(u"decimal"))
            return Value::ofNumber(std::array{4.5, 0.25, 7.0}.at(m_row));
        if (property.type.name == u"date")
            return Value::ofDate(sampleInstant(m_row).instant().date());
        if (type == u"datetime")
            return sampleInstant(m_row);
        if (type == u"binary")
            return Value::ofBinary(sampleText(property.name, m_row).toUtf8());
        return sampleString(property.name, m_row, expected);
    }

    const Definitions &m_types;
    int m_row;
    int m_valuesLeft = 2000;
};

QList<Property> likelyProperties(const Entry &entry, const Transition &transition, const QStringList &namesRead)
{
    if (transition.source && !transition.source->hasUnknownProperties())
        return transition.source->properties;
    Definition guess;
    for (const QString &name : namesRead) {
        if (!guess.property(name) && !builtInFields().contains(name))
            guess.properties << Property{.name = name};
    }
    for (const Property &property : transition.target ? transition.target->properties : QList<Property>()) {
        if (!guess.property(property.name) && !entry.assignment(property.name))
            guess.properties << property;
    }
    return guess.properties;
}

} // namespace

QList<Property> likelySourceProperties(const Entry &entry, const Transition &transition)
{
    const Expectations expectations(entry);
    QList<Property> properties = likelyProperties(entry, transition, expectations.names);
    for (Property &property : properties) {
        if (!property.type.name.isEmpty())
            continue;
        const Expectation expected = expectations.byName.value(property.name);
        if (expected.members.contains(u"id"))
            property.type.base = PropertyType::Base::Reference;
        else if (expected.type == u"boolean")
            property.type = {.base = PropertyType::Base::BuiltIn, .name = expected.type};
    }
    return properties;
}

QString starterRows(const Entry &entry, const Transition &transition)
{
    const Expectations expectations(entry);
    const QList<Property> properties = likelyProperties(entry, transition, expectations.names);
    QString text;
    for (int row = 0; row < starterRowCount; ++row) {
        QStringList fields;
        const auto add = [&](const QString &name, const Value &value) {
            fields << jsonOf(Value::ofText(name)) + ": " + jsonOf(value);
        };
        add("id", sampleId(entry.copiesRows() ? entry.source.text : entry.target.text, row));
        if (expectations.names.contains(u"version"))
            add("version", Value::ofInteger(row + 1));
        for (const char *time : {"created", "updated"}) {
            if (expectations.names.contains(QLatin1String(time)))
                add(time, sampleInstant(row));
        }
        RowInventor inventor(*transition.sourceTypes, row);
        for (const Property &property : properties) {
            if (property.name != u"id")
                add(property.name, inventor.valueFor(property, expectations.byName.value(property.name)));
        }
        text += u'{' + fields.join(", ") + "}\n";
    }
    return text;
}

} // namespace migrascope::depot
