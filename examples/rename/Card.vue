<template><p :class="{ 'ml-2': isReply }">Order part ml-2.</p></template>
