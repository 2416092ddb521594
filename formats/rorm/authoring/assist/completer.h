#pragma once

#include "formats/document/toml_layout.h"
#include "formats/document/toml_writer.h"
#include "formats/rorm/authoring/assist/offers.h"
#include "formats/rorm/authoring/vocabulary/skeletons.h"

namespace migrascope::rorm {

/// Turns what is legal at the cursor into text, in the file's style.
class Completer {
public:
    explicit Completer(const Workbench &bench);

    Completions complete();

private:
    /// A table to start from, under the name by which it is offered.
    struct Template {
        QString label{};
        QString detail{};
        Node table{};
    };

    // In completion.cpp.
    void addKeys();
    void addValues();
    void addTypeOffer(const Offer &offer);
    void addListItems(const Key &key);
    /// A template for each type of operation or annotation that may come at `path`, or else one for the place.
    QList<Template> templatesFor(const Key &key, const TomlPath &path) const;
    /// Puts the cursor into the first gap that is left to fill.
    void add(Completion::Kind kind, const QString &label, const QString &detail, const QString &text);
    /// Lets the completions replace the text from `begin` on too, and keep it unless they start with other text.
    void reachBackTo(int begin);

    // In header_completion.cpp.
    void addHeaders();
    void addHeadersBelow(const TomlPath &tablePath, bool addsBodies);
    void addHeader(const TomlPath &path, const Key &key, bool addsBodies);
    const TomlNode *emptyListBefore() const;
    /// No key of the table follows the cursor.
    bool isAtEndOf(const TomlNode &table) const;

    Skeletons skeletons() const { return Skeletons(m_bench.spelling(), (*m_scope.field)["Type"].text); }
    QString indent() const { return m_layout.indentAt(m_cursor.token.begin); }

    const Workbench &m_bench;
    const TomlCursor &m_cursor;
    TomlLayout m_layout;
    TomlWriter m_writer;
    Scope m_scope;
    Completions m_result;
    /// What the next item starts with, in place of the replaced text before the token.
    QString m_lead;
};

} // namespace migrascope::rorm
