#include "runtime/parcel.hpp"

namespace flowfront::runtime {

/// The shared values that one task or one value refers to.
class Packer::Names final : public SharedNames {
 public:
  using Attached = std::unordered_map<Name, const Parcel::Attachment*>;

  Names(Packer& packer, const Attached& attached, bool has_ended = false)
      : packer_(packer), attached_(attached), has_ended_(has_ended) {}

  std::uint64_t name_of(const Pointer& value, bool is_part) override {
    if (has_ended_ && !is_part) return 0;  // an answer does not carry its question back
    const std::lock_guard lock(packer_.mutex_);
    Name& name = packer_.names_[value];
    if (name == 0) packer_.entries_[name = packer_.next_name_++].value = value;
    return referred.emplace_back(name);
  }

  Pointer find(std::uint64_t name, std::string_view type, Reader read) override {
    const std::lock_guard lock(packer_.mutex_);
    Entry& entry = packer_.entries_[referred.emplace_back(name)];
    if (Pointer known = entry.value.lock()) return known;
    const auto attachment = attached_.find(name);
    const bool is_attached = attachment != attached_.end();
    if (!entry.bytes && is_attached) entry.bytes = attachment->second->bytes;
    Decoder::require(entry.bytes != nullptr);
    packer_.readers_.emplace(type, read);
    packer_.sweep_credit_ += std::ssize(*entry.bytes);
    Names parts(packer_, attached_);
    Decoder in(*entry.bytes, &parts);
    Pointer value = read(in, entry.is_broadcast || (is_attached && attachment->second->is_broadcast));
    entry.value = value;
    entry.parts = std::move(parts.referred);
    packer_.names_[value] = name;
    if (entry.is_held) entry = {.value = value, .is_everywhere = true, .is_held = true, .keep_alive = value};
    return value;
  }

  std::vector<Name> referred;

 private:
  Packer& packer_;
  const Attached& attached_;
  bool has_ended_;
};

Parcel Packer::pack(const Lineage& lineage, Task* task) {
  Parcel parcel{lineage};
  if (task == nullptr) return parcel;
  const Names::Attached nothing;
  Names names(*this, nothing, lineage.has_ended());
  Encoder out(parcel.task, &names);
  out.put(task->type());
  task->save(out);
  const std::lock_guard lock(mutex_);
  sweep_if_due();
  std::set<Name> attached;
  for (std::vector<Name>& due = names.referred; !due.empty();) {
    const Name name = due.back();
    due.pop_back();
    if (!attached.insert(name).second) continue;
    Entry& entry = entries_.at(name);
    const SharedNames::Pointer value = entry.value.lock();
    if (!entry.is_everywhere && !entry.bytes) {
      Bytes bytes;
      Names parts(*this, nothing);
      Encoder encoder(bytes, &parts);
      value->write_to(encoder);
      sweep_credit_ += std::ssize(bytes);
      entry.bytes = std::make_shared<const Bytes>(std::move(bytes));
      entry.parts = std::move(parts.referred);
    }
    parcel.attachments.push_back({name, value->is_broadcast(), entry.is_everywhere ? nullptr : entry.bytes});
    if (!entry.is_everywhere) due.insert(due.end(), entry.parts.begin(), entry.parts.end());
  }
  return parcel;
}

TaskPointer Packer::unpack(const Parcel& parcel) {
  if (parcel.task.empty()) return nullptr;
  sweep_if_due();
  Names::Attached attached;
  for (const Parcel::Attachment& attachment : parcel.attachments) attached[attachment.name] = &attachment;
  Names names(*this, attached);
  Decoder in(parcel.task, &names);
  TaskPointer task = job_.make_task(in.next<std::string_view>());
  task->load(in);
  return task;
}

void Packer::publish(Parcel& parcel, std::vector<Publication>& values) {
  const std::lock_guard lock(mutex_);
  for (const Parcel::Attachment& attachment : parcel.attachments) {
    if (attachment.is_broadcast) publish(attachment.name, values);
  }
  for (Parcel::Attachment& attachment : parcel.attachments) {
    const auto entry = entries_.find(attachment.name);
    if (entry != entries_.end() && entry->second.is_everywhere) attachment.bytes = nullptr;
  }
}

void Packer::publish(Name name, std::vector<Publication>& values) {
  const auto found = entries_.find(name);
  const SharedNames::Pointer value = found != entries_.end() ? found->second.value.lock() : nullptr;
  if (!value || std::exchange(found->second.is_everywhere, true)) return;
  for (const Name part : found->second.parts) publish(part, values);
  values.push_back({name, std::string(value->type()), found->second.bytes, value->is_broadcast()});
}

std::vector<Name> Packer::withdraw_dead_values() {
  const std::lock_guard lock(mutex_);
  std::vector<Name> dead;
  for (const auto& [name, entry] : entries_) {
    if (entry.is_everywhere && entry.value.expired()) dead.push_back(name);
  }
  for (const Name name : dead) entries_.erase(name);
  return dead;
}

void Packer::hold(const Publication& value) {
  const std::lock_guard lock(mutex_);
  Entry& entry = entries_[value.name];
  entry = {.value = entry.value,
           .bytes = value.bytes,
           .is_broadcast = value.is_broadcast,
           .is_everywhere = true,
           .is_held = true,
           .keep_alive = entry.value.lock()};
  if (const auto reader = readers_.find(value.type); reader != readers_.end())
    Names(*this, {}).find(value.name, reader->first, reader->second);
}

void Packer::release(Name name) {
  const std::lock_guard lock(mutex_);
  Entry& entry = entries_[name];
  entry = {.value = entry.value};
}

void Packer::add_to(Snapshot& snapshot, Parcel parcel) const {
  const std::lock_guard lock(mutex_);
  std::vector<Name> published;
  for (Parcel::Attachment& attachment : parcel.attachments) {
    if (!attachment.bytes) published.push_back(attachment.name);
    if (attachment.bytes) snapshot.values.emplace(attachment.name, std::move(attachment.bytes));
    attachment.bytes = nullptr;
  }
  while (!published.empty()) {
    const Name name = published.back();
    published.pop_back();
    const Entry& entry = entries_.at(name);
    if (snapshot.values.emplace(name, entry.bytes).second)
      published.insert(published.end(), entry.parts.begin(), entry.parts.end());
  }
  snapshot.parcels.push_back(std::move(parcel));
}

void Packer::sweep_if_due() {
  // A sweep then costs less than making the bytes that it may free, and few dead ones are kept.
  constexpr Int bytes_per_entry = 4096;
  const std::lock_guard lock(mutex_);
  sweep_credit_ += bytes_per_entry;
  if (sweep_credit_ < bytes_per_entry * std::ssize(entries_)) return;
  sweep_credit_ = 0;
  std::erase_if(entries_,
                [](const auto& each) { return !each.second.is_everywhere && each.second.value.expired(); });
  std::erase_if(names_, [](const auto& each) { return each.first.expired(); });
}

}  // namespace flowfront::runtime
