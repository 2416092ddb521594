#pragma once

#include "models/authoring/assistance.h"
#include "models/authoring/form.h"

#include <QDateTime>

namespace migrascope {

/// The answers to a format's Author::questions(), by their ids.
using Answers = QHash<QString, QString>;

/// Something that a new migration needs beside its name. On the command line it is `--set ID=VALUE`.
struct Question {
    QString id{};
    QString label{};
    /// If there are any, only these will do.
    QStringList choices{};
    QString suggested{};
};

struct NewMigration {
    /// As typed. The format makes a legal name of it.
    QString name{};
    /// One for every question.
    Answers answers{};
    QDateTime now = QDateTime::currentDateTimeUtc();
};

/// Something that a migration sends to the engine.
struct SqlText {
    Span origin{};
    /// Whole statements, each with its semicolon, or comments that stand for a step which is not SQL.
    QString text{};
};

/// Writes the migrations of one loaded history in its format, layout and spelling. It holds what the load learnt, never
/// changes, is called on any thread, and touches no file: all that it wants changed is an Edit.
/// A `history` or `point.history` is the one that it came with, and a `migration` is an index into that.
class Author {
public:
    virtual ~Author() = default;

    virtual Completions complete(const EditPoint &point) const = 0;
    virtual std::optional<Mention> mentionAt(const EditPoint &point) const = 0;

    /// Nothing if the format has no form for this file. Here `point.file` is the text that the history was loaded from.
    virtual std::optional<Form> form(const EditPoint &point) const;

    /// What to ask next, given the answers so far: all questions that apply, the answered ones too.
    virtual QList<Question> questions(const History &history, const Answers &answers) const;
    virtual EditResult newMigration(const History &history, const NewMigration &request) const = 0;

    virtual bool hasDowns() const { return false; }
    /// Writes the down that undoes the up, in place of any that is there. What cannot be restored gets a comment.
    virtual EditResult generateDown(const History &history, int migration) const;

    virtual bool hasHashes() const { return false; }
    /// Rewrites the hashes of these migrations. With none given, it rewrites all that are known to be wrong.
    virtual EditResult rehash(const History &history, const QList<int> &migrations) const;
    /// The hashes to rewrite when these files, which the user has made or edited, are saved.
    virtual EditResult rehashOnSave(const History &history, const QStringList &paths) const;

    /// What the runner sends to the engine, in order. A message where that cannot be told.
    virtual tl::expected<QList<SqlText>, QString> sql(const History &history, int migration,
                                                      Direction direction) const = 0;
};

} // namespace migrascope
