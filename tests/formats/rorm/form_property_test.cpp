#include "formats/document/document.h"
#include "formats/document/toml_editing.h"
#include "tests/formats/rorm/desk.h"
#include "tests/formats/rorm/random_migrations.h"
#include "tests/support/property.h"
#include "tests/support/test_registry.h"

#include <QRegularExpression>

using namespace migrascope;
using namespace migrascope::testing;
using namespace migrascope::testing::operations;

class FormPropertyTest : public QObject {
    Q_OBJECT

    /// A section of the form, or a row of its grid.
    struct Part {
        Span span{};
        QList<FormField> fields{};
        QList<FormAction> actions{};
    };

    /// A row of -1 is the section itself.
    static Part partOf(const Form &form, int section, int row)
    {
        const FormSection &whole = form.sections.at(section);
        if (row < 0)
            return {whole.span, whole.fields, whole.actions};
        const FormRow &line = whole.grid->rows.at(row);
        return {line.span, line.cells + line.details, line.actions};
    }

    static int randomRow(const FormSection &section)
    {
        return section.grid ? draw(section.grid->rows.size() + 1) - 1 : -1;
    }

    static QString randomValue(const FormField &field)
    {
        if (!field.choices.isEmpty())
            return drawFrom(field.choices);
        if (field.label == u"Longest text" || field.label == u"Place in the index")
            return drawFrom<QString>({"12", "", "70000"});
        return drawFrom<QString>({"plain", "7", "1.25", "it's", "a \"b\" \\ # é", "two\nlines", "", "'''\n]}"});
    }

    static QStringList commentsIn(const QString &text)
    {
        static const QRegularExpression comment(R"(#c\d+)");
        QStringList comments;
        for (const QRegularExpressionMatch &match : comment.globalMatch(text))
            comments << match.captured();
        return comments;
    }

    static QString setsOneValue()
    {
        Desk desk(randomFiles());
        const Form form = desk.form(1);
        const int section = draw(form.sections.size());
        const int row = randomRow(form.sections[section]);
        const Part part = partOf(form, section, row);
        const FormField field = drawFrom(part.fields);
        const QString value = randomValue(field);
        const QString before = desk.text(1);
        const QString failure = field.set ? desk.apply(field.set(value)) : "cannot have both";
        const QString after = desk.text(1);
        const QString story = QString("%1 = %2 in\n%3\ngave\n%4\n").arg(field.label, value, before, after);
        if (!failure.isEmpty())
            return failure.contains("cannot have both") || failure.contains("cannot do without") ||
                           failure.contains("is not a")
                       ? QString()
                       : story + failure;

        const bool changesOthers = field.label == u"Type" || field.label == u"Refers to";
        for (const FormField &now : partOf(desk.form(1), section, row).fields) {
            const auto old = std::ranges::find(part.fields, now.label, &FormField::label);
            const bool isWidened = now.label == u"Default" && now.value == value + ".0";
            if (now.label == field.label
                    ? now.value != value && !isWidened
                    : !changesOthers && now.set && old != part.fields.end() && now.value != old->value)
                return story + now.label + " is " + now.value;
        }
        const Span &span = part.span;
        const QString head = Span(span.file, 0, span.begin).text().replace('"', '`');
        const QString tail = Span(span.file, span.file->offsetAt({span.stop().line + 1, 1}), Span::whole(span.file).end)
                                 .text()
                                 .replace('"', '`');
        if (!after.startsWith(head) || (span.stop().line < span.file->lineCount() && !after.endsWith(tail)))
            return story + "bytes outside changed";
        const bool removes = changesOthers || value.isEmpty() || value == u"false" || field.label == u"Choices";
        if (!removes && commentsIn(after) != commentsIn(before))
            return story + "comments changed";
        return before.contains("\r\n") && after.count('\n') != after.count("\r\n") ? story + "line ends changed"
                                                                                   : QString();
    }

    static QString act(Desk &desk, int section, int row, FormAction::Role role)
    {
        const QList<FormAction> actions = partOf(desk.form(1), section, row).actions;
        const auto action = std::ranges::find(actions, role, &FormAction::role);
        return action->make ? desk.apply(action->make()) : "impossible";
    }

    static Node operationsOf(const Desk &desk)
    {
        return parseToml(desk.history().migrations[1].span.file).root["Migration"]["Operations"];
    }

    static std::vector<Node> &itemsIn(Node &operations, int section, int row)
    {
        if (row < 0)
            return operations.children;
        Node *list = &operations.children.at(section);
        while (!list->isList())
            list = &*std::ranges::find_if(list->children, [](const Node &each) { return !each.isScalar(); });
        return list->children;
    }

    static QString movesAndRemoves()
    {
        Desk desk(randomFiles());
        const int section = draw(desk.form(1).sections.size());
        const int row = randomRow(desk.form(1).sections[section]);
        const int index = row < 0 ? section : row;
        const QString before = desk.text(1);
        const QStringList ownComments = commentsIn(partOf(desk.form(1), section, row).span.text());
        Node expected = operationsOf(desk);
        std::vector<Node> &items = itemsIn(expected, section, row);
        const auto story = [&](const QString &failure) {
            return QString("%1.%2 in\n%3\ngave\n%4\n").arg(section).arg(row).arg(before, desk.text(1)) + failure;
        };

        if (index + 1 < std::ssize(items)) {
            std::swap(items[index], items[index + 1]);
            if (const QString failure = act(desk, section, row, FormAction::Role::MoveDown);
                !isSameTomlValue(operationsOf(desk), expected))
                return story("not moved " + failure);
            const auto [newSection, newRow] = row < 0 ? std::pair(section + 1, row) : std::pair(section, row + 1);
            if (commentsIn(partOf(desk.form(1), newSection, newRow).span.text()) != ownComments)
                return story("comments stayed behind");
            std::swap(items[index], items[index + 1]);
            if (!act(desk, newSection, newRow, FormAction::Role::MoveUp).isEmpty() || desk.text(1) != before)
                return story("not moved back");
        }
        items.erase(items.begin() + index);
        if (const QString failure = act(desk, section, row, FormAction::Role::Remove);
            !isSameTomlValue(operationsOf(desk), expected))
            return story("not removed " + failure);
        // Beside its own, those above it and at the end of its last line.
        const qsizetype lost = commentsIn(before).size() - commentsIn(desk.text(1)).size() - ownComments.size();
        return lost >= 0 && lost <= 2 ? QString() : story("lost comments");
    }

    static QString addsAndTakesBack()
    {
        Desk desk(randomFiles());
        const Form form = desk.form(1);
        const QString before = desk.text(1);
        const int section = draw(form.sections.size());
        const std::optional<FormGrid> &grid = form.sections[section].grid;
        const std::vector<FormAction> &types = form.actions.first().choices;
        QString failure = desk.apply((grid ? grid->actions.first() : types.at(draw(std::ssize(types)))).make());
        const QString between = desk.text(1);
        if (failure.isEmpty())
            failure = act(desk, grid ? section : form.sections.size(), grid ? grid->rows.size() : -1,
                          FormAction::Role::Remove);
        return failure.isEmpty() && desk.text(1) == before
                   ? QString()
                   : before + "\nthen\n" + between + "\nthen\n" + desk.text(1) + failure;
    }

private slots:
    void aFieldChangesOnlyItsValue() { checkProperty(250, setsOneValue); }
    void itemsMoveAndGoWithTheirComments() { checkProperty(100, movesAndRemoves); }
    void addingAndRemovingLeavesNoTrace() { checkProperty(100, addsAndTakesBack); }
};

MIGRASCOPE_TEST(FormPropertyTest)

#include "form_property_test.moc"
