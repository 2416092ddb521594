#pragma once

#include "formats/sql/mysql/catalog/value.h"
#include "formats/sql/mysql/syntax/statement.h"
#include "models/schema/schema.h"
#include "models/source/tr.h"

namespace migrascope::sql::mysql {

/// Held back until the statement ends, because a handler may catch it.
struct Finding {
    Diagnostic diagnostic{};
    /// The unqualified names that it is about.
    QStringList subjects{};
    /// For an opaque statement: the schema is uncertain about the subjects, or about everything if there are none.
    bool raisesDoubt = false;
};

/// What a connection holds beside the schema, and what the server knows that the schema does not show.
struct Connection {
    /// The name of the database that is being migrated, once a statement has told it. Its namespace is the empty one.
    QString ownDatabase{};
    /// The others in which the history has created something.
    QStringList otherDatabases{};
    /// The namespace that unqualified names are in.
    QString space{};
    Schema temporaryTables{};
    Values variables{};
    /// The text of each prepared statement.
    Values prepared{};
    /// By routineKey(), because the names of routines and events ignore case.
    QHash<QString, ObjectId> routineIds{};
    QHash<ObjectId, std::shared_ptr<const Routine>> procedures{};
    /// Tables whose keys are not the same on MySQL and MariaDB.
    QSet<ObjectId> divergentTables{};
    /// The BEGIN of the open transaction.
    std::optional<Span> transaction{};

    /// A setting that is not known counts as off, which refuses less.
    bool checksForeignKeys() const { return variables.value("@@foreign_key_checks", Value::ofTruth(true)).isTrue(); }
    bool isStrict() const;
};

/// One statement being carried out. After a refusal it goes on as far as it can, so that one mistake is one error.
struct Execution {
    Schema &schema;
    Connection &connection;
    std::vector<Finding> &findings;
    /// The parameters and variables of the procedure that runs.
    Values &locals;
    /// How many more statements the outermost one may run, and how deep its calls are nested.
    int &budget;
    int depth = 0;
    Span span{};

    void refuse(const char *rule, const Span &where, const QString &message, const QStringList &subjects,
                const Advice &help = {}) const
    {
        findings.push_back({Diagnostic::error(rule, where, message, help), subjects});
    }
    /// A refusal that depends on the server or its settings.
    void mayRefuse(const char *rule, const Span &where, const QString &message, const Advice &help) const
    {
        findings.push_back({Diagnostic::warning(rule, where, message, help)});
    }
    void onlyMariaDbRefuses(const char *rule, const Span &where, const QString &message) const
    {
        mayRefuse(rule, where, message, Tr::tr("MariaDB refuses this, and MySQL accepts it."));
    }
    /// No names: anything may have changed.
    void giveUp(const QString &message, const QStringList &names = {}) const
    {
        findings.push_back({Diagnostic::warning(rule::opaqueStatement, span, message), names, true});
    }
    bool hasErrorSince(size_t count) const;
    /// Makes warnings of the findings after the first `count`.
    void softenSince(size_t count, const QString &help) const;
};

} // namespace migrascope::sql::mysql
