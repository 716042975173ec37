// Small apps with one page each. The full suite renders them with the real frameworks.

export const RAILS = {
  Gemfile: "gem 'rails'\n",
  'app/controllers/seeds_controller.rb': `class SeedsController < ActionController::Base
  def index
    @user = Struct.new(:name).new('<Ann> & "Bo"')
    @packets = 3
    flash.now[:notice] = "Welcome back, #{@user.name}."
    logger&.info "Listed the seeds."
  end
end
`,
  'app/views/seeds/index.html.erb': `<% content_for :title, "Seed list" %>
<h1><%= yield :title %></h1>
<p><%= flash[:notice] %></p>
<p>Hello, <%= @user.name %>! Don't sow peas &amp; beans.</p>
<p>
  Read <a href="/u/<%= @user.name %>" class="x">the guide by <b><%= @user.name %></b></a>
  or <%= link_to "our terms", "/terms", class: "quiet" %> first.
</p>
<p>Ask <%= mail_to "a@example.com", "the gardener" %> about <%= number_with_delimiter @packets %> packets.</p>
<% if @packets > 1 %>
  <p>Edit HTML</p>
<% else %>
  <p>No</p>
<% end %>
<input placeholder="Search for <%= @user.name %>" type="text">
<%= link_to "Back", "/", title: "Go home" %>
<%= render "note" %>
<script>const note = "<b>0</b>";</script>
`,
  'app/views/seeds/_note.html.erb': '<small>Yes</small>\n',
};

export const DJANGO = {
  'requirements.txt': 'Django\n',
  'manage.py': '',
  'shop/forms.py': `"""The shop's forms."""
from django import forms


class SeedForm(forms.Form):
    name = forms.CharField(label="Seed name", help_text="As on the packet.")

    def clean_name(self):
        name, _ = self.cleaned_data["name"], 0
        raise forms.ValidationError(f"We are 100% out of {name}.")
`,
  'shop/templates/base.html': '<title>{% block title %}{% endblock %}</title>{% block main %}{% endblock %}\n',
  'shop/templates/index.html': `{% extends "base.html" %}
{% block title %}Seed list{% endblock %}
{% block main %}
<p>Hello, {{ user.name|upper }}! Don't sow peas &amp; beans.</p>
<p>
  Read <a href="{% url 'terms' %}">the guide by <b>{{ user.name }}</b></a>
  for 10% off.
</p>
<p>You have {{ count }} packet{{ count|pluralize }} left.</p>
{% if count %}<p>In "stock" today</p>{% endif %}
<input placeholder="Search for {{ user.name }}" title="Tom &amp; Jerry">
<nav><a href="/">Home</a> &rsaquo; Seeds</nav>
{{ form.as_p }}
{# Not shown to anyone #}
{% endblock %}
`,
};

export const SVELTE = {
  'package.json': { devDependencies: { svelte: '5' } },
  'src/routes/+page.svelte': `<script>
  let { user, isOpen, heading = 'Our seeds' } = $props();
  const links = [1, 2];
</script>

<h1>Seed list</h1>
<h2>{heading}</h2>
<p>
  Hello, {user.name}! Don't sow
  peas &amp; beans.
</p>
<p>The shop is {isOpen ? 'open' : 'closed'} today.</p>
<p>Also known as {user.alias?.name} here.</p>
{#each links as _}
  <button onclick={() => links.length > 1 && alert('Sown today')}>{isOpen ? 'Hide' : 'Show'}</button>
{/each}
<input placeholder="Search for {user.name}" title="Find seeds" />
`,
};

export const ANGULAR = {
  'package.json': { dependencies: { '@angular/core': '20' } },
  'src/app/page.component.ts': `import { Component } from '@angular/core';
import { UpperCasePipe } from '@angular/common';

@Component({ selector: 'app-note', template: \`<small>Sown by hand</small>\` })
export class NoteComponent {}

@Component({
  selector: 'app-page',
  imports: [NoteComponent, UpperCasePipe],
  templateUrl: './page.component.html',
})
export class PageComponent {
  user = { name: '<Ann> & "Bo"' };
  isOpen = true;
}
`,
  'src/app/page.component.html': `<h1>Seed list</h1>
<p>Hello, {{ user.name | uppercase }}! Don't sow peas &amp; beans.</p>
@if (isOpen && user.name.length > 1) {
  <p>Open today</p>
} @else {
  <p>Closed today</p>
}
<p>Also known as {{ user.alias?.name }} here.</p>
<label><input placeholder="Search for {{ user.name }}" aria-label="Find seeds"> Seed name</label>
<div><app-note /></div>
`,
};
